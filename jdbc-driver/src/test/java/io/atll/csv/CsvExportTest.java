package io.atll.csv;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class CsvExportTest {
  private static final String EXPORT = "CALL sys.export_csv(?, ?, ?)";
  private static final List<String> AWKWARD =
      List.of(
          "", " ", "\u00a0", ",", ";", "|", "\t", "\"", "'", "\n", "\r", "=", "-", "@", "\\N",
          "NULL", "Total", "1", "1,5", "007", "true", "é", "😀", "a", "#", "sep=");

  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  @TempDir Path directory;

  @Test
  void everyTypeComesBack() {
    String columns =
        "(b BOOLEAN, i BIGINT, r REAL, f DOUBLE, n DECIMAL(38,3), s TEXT, x BLOB, d DATE, t TIME,"
            + " ts TIMESTAMP, tz TIMESTAMP WITH TIME ZONE, u UUID)";
    db.execute(
        "CREATE TABLE a " + columns,
        "CREATE TABLE b " + columns,
        """
        INSERT INTO a VALUES
          (true, -9223372036854775808, 0.1, 1.5e-300, 1.234, '=1+1', X'00ff', '0001-01-01',
           '23:59:59.999999', '2024-02-29 10:20:30.5', '2024-02-29 10:20:30+02',
           '123e4567-e89b-12d3-a456-426614174000'),
          (false, 0, 'NaN', '-Infinity', -99999999999999999999999999999999999.999, '', X'',
           '9999-12-31', '00:00:00', '1969-12-31 00:00:00', NULL, NULL)
        """,
        "INSERT INTO a DEFAULT VALUES");
    assertThat(db.value(EXPORT, "SELECT * FROM a", file(), "")).startsWith("Exported 3 rows");
    db.value("CALL sys.import_csv('b', ?)", file());
    assertThat(db.rows("SELECT * FROM b")).isEqualTo(db.rows("SELECT * FROM a"));
  }

  @Test
  void awkwardTextComesBackIntoAnOldTableOrANewOne() {
    Random random = new Random(1);
    for (int round = 0; round < 150; round++) {
      String columns = round % 2 == 0 ? "x" : "x, y";
      db.execute(
          "DROP TABLE IF EXISTS a, old, fresh",
          "CREATE TABLE a (x TEXT, y TEXT)",
          "CREATE TABLE old (x TEXT, y TEXT)");
      for (int rows = 1 + random.nextInt(4); rows > 0; rows--) {
        db.update("INSERT INTO a VALUES (?, ?)", text(random), text(random));
      }
      List<String> expected = db.rows("SELECT " + columns + ", x IS NULL FROM a");
      db.value(EXPORT, "SELECT " + columns + " FROM a", file(), "");
      for (String table : List.of("old", "fresh")) {
        // A new table's types are inferred, and "1,5" is a number in most files.
        db.value(
            "CALL sys.import_csv(?, ?, ?)", table, file(), table.equals("old") ? "" : "text=*");
        assertThat(db.rows("SELECT " + columns + ", x IS NULL FROM " + table)).isEqualTo(expected);
      }
    }
  }

  @Test
  void newTableKeepsNumbersAndTextApart() {
    db.value(EXPORT, "SELECT 12 AS n, '12' AS s, 1.50 AS d, 'true' AS b, '' AS e", file(), "");
    assertThat(db.value("CALL sys.import_csv('t', ?)", file()))
        .contains("n BIGINT, s VARCHAR, d DECIMAL(18,2), b VARCHAR, e VARCHAR");
    assertThat(db.rows("SELECT * FROM t")).containsExactly("12|12|1.50|true|");
  }

  @Test
  void formulasStayTextUnlessRaw() throws IOException {
    String query = "SELECT '=SUM(A1)' AS \"@name\", -5 AS n";
    db.value(EXPORT, query, file(), "");
    assertThat(Files.readString(Path.of(file()))).isEqualTo("'@name,n\r\n'=SUM(A1),-5\r\n");
    db.value(EXPORT, query, file(), "raw=true, delimiter=;, bom=true");
    assertThat(Files.readString(Path.of(file()))).isEqualTo("\uFEFF@name;n\r\n=SUM(A1);-5\r\n");
  }

  @Test
  void failedExportKeepsTheOldFile() throws IOException {
    Files.writeString(Path.of(file()), "old");
    db.execute("CREATE TABLE t (n INT)", "INSERT INTO t VALUES (1), (0)");
    db.assertFails("22012", EXPORT, "SELECT 1 / n FROM t", file(), "");
    db.assertFails("42809", EXPORT, "DELETE FROM t RETURNING n", file(), "");
    db.assertFails("42809", EXPORT, "DELETE FROM t; SELECT 1", file(), "");
    assertThat(db.number("SELECT COUNT(*) FROM t")).isEqualTo(2);
    assertThat(directory.toFile().list()).containsExactly("out.csv");
    assertThat(Path.of(file())).hasContent("old");
  }

  @Test
  void cannotOverwriteTheDatabase() {
    try (TestDatabase stored = TestDatabase.onDisk(directory.resolve("db"))) {
      stored.assertFails("42501", EXPORT, "SELECT 1", directory + "/db/../db/x.csv", "");
    }
  }

  private String file() {
    return directory.resolve("out.csv").toString();
  }

  private static String text(Random random) {
    if (random.nextInt(6) == 0) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    for (int parts = 1 + random.nextInt(2); parts > 0; parts--) {
      text.append(AWKWARD.get(random.nextInt(AWKWARD.size())));
    }
    return text.toString();
  }
}
