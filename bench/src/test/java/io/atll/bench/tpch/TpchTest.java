package io.atll.bench.tpch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.bench.Bench;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TpchTest {
  private static final String ALL_RIGHT = "atll: 22 of 22 answers equal DuckDB's";

  @TempDir Path directory;

  @Test
  void allAnswersEqualDuckDbsAtScaleOneHundredthAlsoUnderAWriter() {
    StringWriter output = new StringWriter();
    int status =
        Bench.commandLine()
            .setOut(new PrintWriter(output))
            .execute(
                "tpch",
                "--scale=0.01",
                "--contenders=atll,live",
                "--writer-seconds=0.2",
                "--option=memtable_size=1MB",
                "--out=" + directory);
    assertThat(output.toString()).contains(ALL_RIGHT, "live: 22 of 22", "all 22 audits held");
    assertThat(status).isZero();
  }

  @Test
  @Tag("long")
  void scaleOneTenthLoadsAndAnswersInASmallHeap() throws IOException, InterruptedException {
    Path log = directory.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Bench.class.getName(),
                "tpch",
                "--scale=0.1",
                "--contenders=atll",
                "--runs=1",
                "--timeout=120",
                "--option=memtable_size=8MB",
                "--option=cache_size=32MB",
                "--out=" + directory)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(log)).contains(ALL_RIGHT);
    assertThat(process.exitValue()).isZero();
  }

  @Test
  void aWrongAnswerIsNoticed() {
    Answer right = new Answer(List.of(List.of("a", new BigDecimal("1000000000000.01"), 0.5)));
    assertThat(new Answer(List.of(List.of("a", 1000000000000.01, 0.5))).differenceFrom(right))
        .isNull();
    assertThat(new Answer(List.of()).differenceFrom(right)).isEqualTo("0 rows, not 1");
    for (List<Object> row :
        List.<List<Object>>of(
            List.of("b", new BigDecimal("1000000000000.01"), 0.5),
            List.of("a", new BigDecimal("1000000000000.02"), 0.5),
            List.of("a", new BigDecimal("1000000000000.01"), 0.5001))) {
      assertThat(new Answer(List.of(row)).differenceFrom(right)).startsWith("row 1 is");
    }
  }
}
