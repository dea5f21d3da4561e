package io.atll.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program in a JVM of its own, for tests of exits, kills, locks and small heaps. */
public final class ChildJvm {
  private static final int PATIENCE_MINUTES = 10;

  private ChildJvm() {}

  /** How a program ended, and all that it wrote to standard output and error. */
  public record Outcome(int status, String output) {}

  /** A command that runs a class on the tests' class path, with its two outputs joined. */
  public static ProcessBuilder command(List<String> jvmFlags, Class<?> main, String... arguments) {
    List<String> words = new ArrayList<>(jvmFlags);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    words.addAll(List.of(arguments));
    return java(words);
  }

  /** A command that runs this JDK's launcher, with its two outputs joined. */
  public static ProcessBuilder java(List<String> arguments) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    words.addAll(arguments);
    return new ProcessBuilder(words).redirectErrorStream(true);
  }

  /** Runs a command to its end. One that does not end is killed, and fails the test. */
  public static Outcome run(ProcessBuilder command) throws IOException, InterruptedException {
    Path output = Files.createTempFile("atll-child", ".txt");
    Process process = command.redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
          .as("the program ended")
          .isTrue();
      return new Outcome(process.exitValue(), Files.readString(output));
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(output);
    }
  }
}
