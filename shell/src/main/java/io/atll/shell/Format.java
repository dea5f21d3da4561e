package io.atll.shell;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;

/** How results are printed. Only TABLE mixes them with words for a person. */
enum Format {
  TABLE,
  CSV,
  JSON;

  /** Prints the rows as they arrive. */
  void print(ResultSet rows, Output output) throws SQLException, IOException {
    switch (this) {
      case TABLE -> TablePrinter.print(rows, output);
      case CSV -> CsvPrinter.print(rows, output);
      case JSON -> JsonPrinter.print(rows, output);
    }
  }
}
