package io.atll.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.shell.Main;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TourTest {
  @Test
  void runsTwiceAndShowsWhatItsCommentsSay(@TempDir Path shop) {
    for (int run = 0; run < 2; run++) {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      String[] arguments = {shop.toString(), "--format", "csv", "-f", "tour.sql"};
      int status = Main.run(arguments, InputStream.nullInputStream(), output, output);
      assertThat(output.toString(UTF_8))
          .containsSubsequence(
              "31500,1,1,2025-08-14",
              "Hand grinder,1737,83376.00",
              "backward [id >= 31000 AND id <= 31500]",
              "rows=501 slots=1 runs=2",
              "rows=501 slots=1 runs=1");
      assertThat(status).isZero();
    }
  }
}
