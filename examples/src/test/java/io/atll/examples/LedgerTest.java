package io.atll.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerTest {
  @Test
  void keepsCommittedTransfersAndNoPartOfARefusedOne(@TempDir Path directory) throws SQLException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    for (int run = 0; run < 2; run++) {
      output.reset();
      Ledger.run(directory.toString(), new PrintStream(output, true, UTF_8));
    }
    assertThat(output.toString(UTF_8).lines())
        .containsExactly(
            "Moved 25.50 from cash to savings",
            "Refused to take 1000.00 from rent",
            "cash: 49.00",
            "rent: 100.00",
            "savings: 151.00");
  }
}
