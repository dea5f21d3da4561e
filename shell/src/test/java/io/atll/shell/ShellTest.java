package io.atll.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
  private static final String VALUES =
      "SELECT 'a,\"b' AS s, 1.50 AS n, NULL AS n, '' AS e, true AS b, 'NaN'::DOUBLE AS f";

  @TempDir Path directory;

  private record Run(int status, String out, String err) {}

  @Test
  void alignsWideAndMultiLineText() {
    assertThat(
            memory("SELECT * FROM (VALUES ('東京', 5), ('a\nb\u001b', 100), (NULL, 7)) t(s, n)")
                .out())
        .isEqualTo(
            """
             s     |   n
            -------+-----
             東京  |   5
             a     | 100
             b\\x1b |
             NULL  |   7
            (3 rows)

            """);
  }

  @Test
  void csvAndJsonHoldResultsOnly() {
    String script = "CREATE TABLE t (n INT); INSERT INTO t VALUES (1); " + VALUES;
    assertThat(run(":memory:", "--format", "csv", "--timing", "-c", script).out())
        .isEqualTo("s,n,n,e,b,f\n\"a,\"\"b\",1.50,,\"\",true,NaN\n");
    assertThat(
            run(":memory:", "--format", "json", "-c", script, "-c", "SELECT 1 WHERE false").out())
        .isEqualTo(
            """
            [
              {"s": "a,\\"b", "n": 1.50, "n_2": null, "e": "", "b": true, "f": "NaN"}
            ]
            []
            """);
  }

  @Test
  void errorPointsIntoTheFileAndStopsIt() throws IOException {
    Path file = directory.resolve("load.sql");
    Files.writeString(
        file,
        "\uFEFFCREATE TABLE t (n INT); -- one; two\nINSERT INTO t VALUES (1);\n"
            + "  SELECT '東', nope FROM t;\nINSERT INTO t VALUES (2);");
    Run failed = run(database(), "-f", file.toString());
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err())
        .startsWith("Error: ")
        .endsWith(
            "[42703]\n  at %s, line 3, column 15\n  SELECT '東', nope FROM t\n               ^\n"
                .formatted(file));
    assertThat(csv(database(), "SELECT n FROM t")).isEqualTo("n\n1\n");
  }

  @Test
  void pipedInputSplitsOnlyAtSemicolonsThatEndAStatement() {
    String input = "/* ; **/ SELECT ';' AS \"a;\" -- ;\n;;\n.format json\nSELECT 'it''s;' AS b";
    assertThat(pipe(input.getBytes(UTF_8), ":memory:", "--format", "csv"))
        .isEqualTo(new Run(0, "a;\n;\n[\n  {\"b\": \"it's;\"}\n]\n", ""));
  }

  @Test
  void promptKnowsWhenAStatementGoesOn() {
    assertThat(new String[] {"", "SELECT 1;", "SELECT 1; -- done", ".tables"})
        .allMatch(Script::isComplete);
    assertThat(new String[] {"SELECT 1", "SELECT ';", "SELECT 1; /* ;", "SELECT 1 -- ;"})
        .noneMatch(Script::isComplete);
  }

  @Test
  void badInputFailsWithOneClearLine() {
    assertThat(pipe("SELECT 'é'".getBytes(ISO_8859_1), ":memory:"))
        .isEqualTo(new Run(1, "", "Error: The input is not UTF-8 text. Save it as UTF-8.\n"));
    assertThat(run(":memory:", "-f", "missing.sql"))
        .isEqualTo(new Run(1, "", "Error: There is no file missing.sql\n"));
    assertThat(memory(".tabels").err()).contains("There is no command .tabels");
    assertThat(memory(".format xml").err()).contains("Usage: .format table|csv|json");
    assertThat(memory("/* never closed; SELECT 1").status()).isEqualTo(1);
    assertThat(run(":memory:?synk=full", "-c", "SELECT 1").err()).contains("'sync'", "08001");
    assertThat(run().status()).isEqualTo(2);
  }

  @Test
  void openTransactionIsRolledBackAndSaidSo() {
    assertThat(
            run(database(), "-c", "CREATE TABLE t (n INT); BEGIN; INSERT INTO t VALUES (1)").err())
        .contains("rolled back");
    assertThat(csv(database(), "SELECT n FROM t")).isEqualTo("n\n");
  }

  @Test
  void dumpRecreatesTheDatabase() {
    String data = "SELECT * FROM \"Order\" JOIN shop.line ON id = parent; SELECT * FROM v";
    csv(
        database(),
        """
        CREATE SCHEMA shop;
        CREATE TABLE "Order" (id INT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, note TEXT UNIQUE,
          x BLOB, f DOUBLE, at TIMESTAMP WITH TIME ZONE, ok BOOLEAN DEFAULT true CHECK (ok));
        CREATE TABLE shop.line (parent INT REFERENCES public."Order" ON DELETE CASCADE, d DECIMAL(30,2));
        CREATE INDEX by_parent ON shop.line (parent DESC);
        CREATE VIEW v AS SELECT COUNT(*) AS n FROM shop.line;
        INSERT INTO "Order" (note, x, f, at) VALUES
          ('it''s; -- \\n', X'00ff', 1e-300, '2024-01-01 10:00:00+02'), (NULL, NULL, '-Infinity', NULL);
        INSERT INTO shop.line VALUES (1, -1234567890123456789012.50), (2, NULL)
        """);
    String copy = directory.resolve("copy").toString();
    String dump = csv(database(), ".dump");
    assertThat(pipe(dump.getBytes(UTF_8), copy).err()).isEmpty();

    assertThat(csv(copy, ".dump")).isEqualTo(dump);
    assertThat(csv(copy, data)).isEqualTo(csv(database(), data)).contains("-Infinity");
    assertThat(csv(copy, "INSERT INTO \"Order\" DEFAULT VALUES RETURNING id")).isEqualTo("id\n3\n");
    assertThat(csv(copy, ".schema line")).contains("by_parent").doesNotContain("VIEW", "INSERT");
    assertThat(csv(copy, ".tables"))
        .isEqualTo("schema,name,kind\npublic,Order,table\npublic,v,view\nshop,line,table\n");
  }

  @Test
  void importsAFileAndDrawsItsSlots() throws IOException {
    Path file = Files.writeString(directory.resolve("my data.csv"), "id;day\n1;03/04/2024\n");
    assertThat(csv(database(), ".import '" + file + "' visits date_order=dmy"))
        .contains("Imported 1 row");
    assertThat(csv(database(), "SELECT day FROM visits")).isEqualTo("day\n2024-04-03\n");
    assertThat(csv(database(), "CALL sys.compact();\n.slots visits"))
        .containsPattern("visits\n +\\d+ +\\(first\\) .* B  ▮\nL0: 0 files");
  }

  private String database() {
    return directory.resolve("db").toString();
  }

  private static String csv(String database, String script) {
    Run run = run(database, "--format", "csv", "-c", script);
    assertThat(run.err()).isEmpty();
    return run.out();
  }

  private static Run memory(String script) {
    return run(":memory:", "-c", script);
  }

  private static Run run(String... arguments) {
    return pipe(new byte[0], arguments);
  }

  private static Run pipe(byte[] input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(arguments, new ByteArrayInputStream(input), out, err);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
