package io.atll.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellJarIT {
  @Test
  void jarRunsAloneAndSpeaksUtf8UnderAnAsciiLocale(@TempDir Path directory)
      throws IOException, InterruptedException {
    Files.copy(Path.of("target/atll.jar"), directory.resolve("atll.jar"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        new ProcessBuilder(java, "-jar", "atll.jar", "db", "--format", "csv")
            .directory(directory.toFile())
            .redirectErrorStream(true);
    command.environment().put("LC_ALL", "C");
    Process shell = command.start();
    try (OutputStream input = shell.getOutputStream()) {
      input.write(
          "CREATE TABLE t AS SELECT upper('żółw 😀') AS s; SELECT s FROM t".getBytes(UTF_8));
    }
    assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8)).isEqualTo("s\nŻÓŁW 😀\n");
    assertThat(shell.waitFor()).isZero();
  }
}
