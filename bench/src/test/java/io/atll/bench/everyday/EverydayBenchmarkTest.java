package io.atll.bench.everyday;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.bench.Bench;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EverydayBenchmarkTest {
  @Test
  void tinyRunChecksItsAnswersAndGivesARatioForEachKindOfWork(@TempDir Path out) {
    List<Work> work = Arrays.stream(Work.values()).filter(kind -> kind != Work.FIRST_ROW).toList();
    StringWriter output = new StringWriter();
    int status =
        Bench.commandLine()
            .setOut(new PrintWriter(output, true))
            .execute(
                "everyday",
                "--rows=2000",
                "--load-seconds=1",
                "--contenders=atll,sqlite",
                "--out=" + out,
                work.stream().map(Work::name).collect(Collectors.joining(",", "--work=", "")));

    assertThat(status).as(output.toString()).isZero();
    assertThat(output.toString().lines().filter(line -> line.endsWith("x |"))).hasSameSizeAs(work);
    assertThat(out).isEmptyDirectory();
  }
}
