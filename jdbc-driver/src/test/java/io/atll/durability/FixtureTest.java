package io.atll.durability;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every release must open what earlier ones wrote. A stored fixture is never regenerated: a new
 * format adds another, written by {@link Generator}.
 */
class FixtureTest {
  /** Writes a fixture to the directory given, with merged runs, an L0 file and an unflushed log. */
  static final class Generator {
    private Generator() {}

    public static void main(String[] arguments) throws IOException {
      Path live = Files.createTempDirectory("atll-fixture");
      try (TestDatabase db = TestDatabase.onDisk(live)) {
        db.execute(
            """
            CREATE TABLE every (id INT PRIMARY KEY, b BOOLEAN, t TINYINT, s SMALLINT, l BIGINT,
              r REAL, f DOUBLE, d DECIMAL(10, 2), w DECIMAL(38, 5), c CHAR(2), v VARCHAR(20),
              x VARBINARY(4), dt DATE, tm TIME, ts TIMESTAMP, tz TIMESTAMP WITH TIME ZONE, u UUID)""",
            "CREATE INDEX by_all ON every (b, t, s, l, r, f, d, w, c, v DESC, x, dt, tm, ts, tz, u)",
            """
            INSERT INTO every VALUES (1, TRUE, -128, 32767, -9223372036854775807, 1.5, -2.25,
              12345678.90, 123456789012345678901234567890.12345, 'ab', 'grüße', X'00FF',
              DATE '2024-02-29', TIME '10:20:30.5', TIMESTAMP '1969-12-31 23:59:59.999999',
              '2024-02-29 10:20:30+02:00', '123e4567-e89b-12d3-a456-426614174000')""",
            "CREATE SCHEMA shop",
            """
            CREATE TABLE shop.notes (id BIGSERIAL UNIQUE, n INT NOT NULL CHECK (n >= 0),
              parent INT DEFAULT 1 REFERENCES public.every, note TEXT)""",
            """
            INSERT INTO shop.notes (n, note)
            WITH RECURSIVE r (n) AS (VALUES (0) UNION ALL SELECT n + 1 FROM r WHERE n < 299)
            SELECT n, 'the same words again and again' FROM r""",
            "CREATE VIEW shop.total AS SELECT COUNT(*) AS c, SUM(n) AS s FROM shop.notes",
            "CREATE SEQUENCE tickets START WITH 100",
            "CREATE TABLE shop.readings (id INT PRIMARY KEY, n INT, f DOUBLE, v TEXT)",
            """
            INSERT INTO shop.readings
            SELECT i, i / 100, i / 100, 'v' || (10 + i / 100) FROM generate_series(0, 4999) s (i)""",
            "ANALYZE",
            "CALL sys.set_option('k_global', '3')",
            "CALL sys.compact()",
            "DELETE FROM shop.notes WHERE n >= 200",
            "CALL sys.flush()",
            "ALTER TABLE shop.notes ADD COLUMN later INT DEFAULT 7",
            "INSERT INTO every (id) VALUES (2)",
            "DELETE FROM shop.notes WHERE n >= 100");
        copy(live, Files.createDirectories(Path.of(arguments[0])));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-1-stretches"})
  void opensAndGoesOn(String fixture, @TempDir Path directory) throws Exception {
    copy(Path.of(FixtureTest.class.getResource(fixture).toURI()), directory);
    try (TestDatabase db = TestDatabase.onDisk(directory)) {
      assertThat(
              db.rows(
                  "SELECT id, b, t, s, l, r, f, d, w, c, v, x = X'00FF', dt, tm, ts, tz = '2024-02-29 08:20:30+00:00', u FROM every ORDER BY id"))
          .containsExactly(
              "1|true|-128|32767|-9223372036854775807|1.5|-2.25|12345678.90"
                  + "|123456789012345678901234567890.12345|ab|grüße|true|2024-02-29|10:20:30.5"
                  + "|1969-12-31 23:59:59.999999|true|123e4567-e89b-12d3-a456-426614174000",
              "2" + "|NULL".repeat(16));
      assertThat(db.rows("SELECT * FROM shop.total")).containsExactly("100|4950");
      assertThat(db.rows("SELECT * FROM shop.notes WHERE id = 6"))
          .containsExactly("6|5|1|the same words again and again|7");
      assertThat(db.number("SELECT NEXT VALUE FOR tickets")).isEqualTo(100);
      assertThat(db.value("SELECT value FROM sys.settings WHERE name = 'k_global'")).isEqualTo("3");
      assertThat(db.value("SELECT sys.integrity_check()")).startsWith("ok");

      db.assertFails("23514", "INSERT INTO shop.notes (n) VALUES (-1)");
      db.assertFails("23503", "DELETE FROM every WHERE id = 1");
      assertThat(db.number("INSERT INTO shop.notes (n) VALUES (1) RETURNING id"))
          .isGreaterThan(300);
      db.execute("CALL sys.compact()");
      assertThat(db.rows("SELECT * FROM shop.total")).containsExactly("101|4951");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"n = 25", "f = 25", "v = 'v35'"})
  void storedSummariesStillRuleStretchesOut(String condition, @TempDir Path directory)
      throws Exception {
    copy(Path.of(FixtureTest.class.getResource("format-1-stretches").toURI()), directory);
    try (TestDatabase db = TestDatabase.onDisk(directory)) {
      long all = db.blocksRead("shop.readings", "SELECT MAX(n + 1) FROM shop.readings");
      String sql = "SELECT COUNT(*), MIN(id) FROM shop.readings WHERE " + condition;
      assertThat(db.blocksRead("shop.readings", sql)).isLessThan(all * 2 / 3);
      assertThat(db.value(sql)).isEqualTo("100|2500");
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    for (String name : from.toFile().list((parent, name) -> !name.equals("LOCK"))) {
      Files.copy(from.resolve(name), to.resolve(name));
    }
  }
}
