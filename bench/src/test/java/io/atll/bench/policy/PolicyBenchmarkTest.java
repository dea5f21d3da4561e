package io.atll.bench.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.bench.Bench;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyBenchmarkTest {
  @Test
  void aSmallRunWritesItsThreeReportsAndLeavesNoData(@TempDir Path out) throws IOException {
    int exit =
        Bench.commandLine()
            .setOut(new PrintWriter(new StringWriter()))
            .execute(
                "policies",
                "--scale=0.02",
                "--workloads=time_series,scan_heavy",
                "--contenders=adaptive,rocksdb_leveled",
                "--out=" + out);

    assertThat(exit).isZero();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("results.json", "timeline.csv", "comparison.html");
    assertThat(
            Pattern.compile("\"write_amp\": ([0-9.]+)")
                .matcher(Files.readString(out.resolve("results.json")))
                .results())
        .as("each byte is written to the log, and nearly each to a file")
        .hasSize(4)
        .allSatisfy(found -> assertThat(Double.parseDouble(found.group(1))).isBetween(1.8, 10.0));
    assertThat(out.resolve("timeline.csv")).content().contains("\nscan_heavy,rocksdb_leveled,");
    assertThat(out.resolve("comparison.html")).content().contains("<h2>time_series");
  }

  @Test
  void fourFifthsOfTheReferenceFallInOneFifthOfTheKeys() {
    SplittableRandom random = new SplittableRandom(1);
    int[] fifths = new int[5];
    IntStream.range(0, 100_000)
        .forEach(i -> fifths[(int) Workload.REFERENCE.nextKey(random, 1000, 0) / 200]++);
    assertThat(fifths[2]).isBetween(79_000, 81_000);
    assertThat(new Integer[] {fifths[0], fifths[1], fifths[3], fifths[4]})
        .allSatisfy(count -> assertThat(count).isBetween(4500, 5500));
  }
}
