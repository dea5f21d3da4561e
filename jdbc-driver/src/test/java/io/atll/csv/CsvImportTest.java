package io.atll.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvImportTest {
  private static final String IMPORT = "CALL sys.import_csv('t', ?, ?)";
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final String CLEAN =
      """
      id,name,zip,price,joined,note
      1,Zoë,01234,1234.50,2024-03-14,"a
      b"
      2,Bob,99999,-3.25,2024-04-03,
      """;
  private static final List<String> ROWS =
      List.of("1|Zoë|01234|1234.50|2024-03-14|a\nb", "2|Bob|99999|-3.25|2024-04-03|NULL");
  private static final String SELECT = "SELECT id, name, zip, price, joined, note FROM t";

  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  @TempDir Path directory;

  static Stream<Arguments> savedForms() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        form("clean", CLEAN),
        form("byte-order mark", "\uFEFF" + CLEAN),
        arguments("UTF-16 with tabs", ("\uFEFF" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE)),
        arguments("UTF-16, big-endian", ("\uFEFF" + CLEAN).getBytes(UTF_16BE)),
        arguments("UTF-16 with no mark", CLEAN.getBytes(UTF_16LE)),
        arguments("Windows-1252", CLEAN.getBytes(WINDOWS)),
        form("CRLF", CLEAN.replace("\n", "\r\n").replace("a\r\nb", "a\nb")),
        form("no last line end", CLEAN.strip()),
        form("decimal commas", semicolons.replace('.', ',')),
        form("thousands points", semicolons.replace('.', ',').replace("1234,50", "1.234,50")),
        form("thousands commas", CLEAN.replace("1234.50", "\"1,234.50\"")),
        form("bracketed negative", CLEAN.replace("-3.25", "(3.25)")),
        form("sep line", "sep=;\n" + semicolons),
        form("spaces", CLEAN.replace(",", ", ")),
        form("title", "Customers, 2024\n\n" + CLEAN),
        form("padded title", "Customers,,,,,\n,,,,,\n" + CLEAN),
        form("empty rows", CLEAN.replace("\n2,", "\n\n,,,,,\n  \n2,") + ",,,,,\n"),
        form("upper-case header", CLEAN.replace("id,name", "ID,NAME")),
        form("trailing separators", CLEAN.replaceAll("(note|b\"|03,)\n", "$1,\n")),
        form(
            "another order, all quoted",
            """
            "note","joined","price","zip","name","id"
            "a
            b","2024-03-14","1234.50","01234","Zoë","1"
            "","2024-04-03","-3.25","99999","Bob","2"
            """),
        dates("14/03/2024", "03/04/2024"),
        dates("3/14/24", "4/3/24"),
        dates("14.03.2024", "3.4.2024"),
        dates("2024/03/14", "2024/4/3"),
        dates("14-Mar-24", "3 April 2024"),
        dates("\"Mar 14, 2024\"", "\"April 3rd, 2024\""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedForms")
  void savedFormGivesTheCleanTable(String name, byte[] content) throws IOException {
    String file = write(content);
    assertThat(db.value(IMPORT, file, ""))
        .contains("Imported 2 rows", "zip VARCHAR", "price DECIMAL(18,2)", "joined DATE");
    assertThat(db.rows(SELECT)).isEqualTo(ROWS);

    db.execute("DELETE FROM t");
    assertThat(db.value(IMPORT, file, "")).startsWith("Imported 2 rows into t.");
    assertThat(db.rows(SELECT)).isEqualTo(ROWS);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          a,d/1,03~04~2024/2,05~06~2024   # line 2, column d # date_order=dmy # 1|2024-04-03
          a,d/1,03~04~2024/2,05~06~2024   # line 2, column d # date_order=mdy # 1|2024-03-04
          a,d/1,13~04~2024/2,04~13~2024   # line 3, column d # text='d'       # 1|13/04/2024
          a,d/1,2023-02-30/2,2023-02-01   # line 2, column d # text='d'       # 1|2023-02-30
          a;n/1;1.234/2;5.678             # line 2, column n # decimal=comma  # 1|1234
          a;n/1;1,234/2;5,678             # line 2, column n # decimal=comma  # 1|1.234
          a,n/1,"1,234"/2,"5,678"         # line 2, column n # decimal=point  # 1|1234
          1,2/3,4                         # line 1           # header=false   # 1|2
          name,2024/x,4                   # line 1           # header=true    # x|4
          a,n/x,1/y,2/Total,3             # line 4           # skip_footer=1  # x|1
          """)
  void ambiguityNamesItsPlaceAndTheOptionThatSettlesIt(
      String lines, String place, String option, String firstRow) throws IOException {
    String file = write(lines.replace('/', '\n').replace('~', '/'));
    assertThat(db.assertFails("22", IMPORT, file, "").getMessage()).contains(place, option);
    db.assertFails("42P01", "SELECT * FROM t");

    db.value(IMPORT, file, option);
    assertThat(db.rows("SELECT * FROM t")).hasSizeBetween(1, 2).startsWith(firstRow);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          id,n/1,1/1,2        # 23505 # line 3
          id,n/1,1/,2         # 23502 # line 3
          id,n/1,1/2,two      # 22018 # line 3, column n: 'two'
          id,n/1,1/2,2.5      # 22018 # is not a whole number
          id,n/1,1/2,99999999999 # 22003 # line 3
          id,n/1,1/2          # 22P04 # line 3: expected 2 fields
          id,n/1,1/2,2/3,3,3  # 22P04 # line 4: expected 2 fields
          id,n/1,1/2,"2/3,3   # 22P04 # line 3: a quote
          id,m/1,1            # 42703 # column m
          id,ID/1,1           # 42701 # stands twice
          /                   # 22P04 # is empty
          """)
  void badFileLeavesTheTableAsItWas(String lines, String state, String message) throws IOException {
    db.execute(
        "CREATE TABLE t (id INT PRIMARY KEY, n INT)", "BEGIN", "INSERT INTO t VALUES (9, 9)");
    assertThat(db.assertFails(state, IMPORT, write(lines.replace('/', '\n')), "").getMessage())
        .contains(message);
    db.execute("COMMIT");
    assertThat(db.rows("SELECT * FROM t")).containsExactly("9|9");
  }

  @Test
  void infersATypeThatHoldsEveryValue() throws IOException {
    String file =
        write(
            """
            flag,big,real,at,zoned,clock,phone,mostly,gaps
            TRUE,12345678901234567890,1.5e3,2024-01-02 3:04 PM,2024-01-02T10:00:00+02:00,9:30,+48123456789,1,n/a
            false,1,NaN,2024-01-03,2024-01-02T10:00:00Z,23:59:01,+15551234567,2,7
            true,2,2,2024-01-04 00:00:00.5,2024-01-02T10:00:00Z,0:00,+15551234568,about 3,8
            """);
    assertThat(db.value(IMPORT, file, ""))
        .contains(
            "flag BOOLEAN, big DECIMAL(38,0), real DOUBLE, at TIMESTAMP, zoned TIMESTAMP WITH TIME"
                + " ZONE, clock TIME, phone VARCHAR, mostly VARCHAR, gaps BIGINT",
            "mostly is text because line 4 has 'about 3'");
    assertThat(db.rows("SELECT * FROM t LIMIT 1"))
        .containsExactly(
            "true|12345678901234567890|1500.0|2024-01-02 15:04:00|2024-01-02 08:00:00+00|09:30:00"
                + "|+48123456789|1|NULL");
  }

  @Test
  void oneColumnOfDecimalCommasIsNotTwoColumns() throws IOException {
    db.value(IMPORT, write("price\n1,5\n2,25\n"), "");
    assertThat(db.rows("SELECT price FROM t")).containsExactly("1.50", "2.25");
  }

  @Test
  void oneColumnSettlesTheDateOrderOfAnother() throws IOException {
    assertThat(db.value(IMPORT, write("a,b\n01/02/2024,12/25/2024\n"), "")).contains("order MDY");
    assertThat(db.rows("SELECT * FROM t")).containsExactly("2024-01-02|2024-12-25");
  }

  @Test
  void headingsMeetColumnsLooselyAndTheRestTakeDefaults() throws IOException {
    db.execute("CREATE TABLE t (id SERIAL PRIMARY KEY, unit_price INT, kind TEXT DEFAULT 'new')");
    assertThat(db.value(IMPORT, write("Unit Price\n5\n"), "")).contains("kind is not in the file");
    assertThat(db.rows("SELECT * FROM t")).containsExactly("1|5|new");
  }

  @ParameterizedTest
  @CsvSource({"Москва, windows-1251", "Wrocław, windows-1250"})
  void textInAnotherCodePageIsRefusedUntilItIsNamed(String city, String encoding)
      throws IOException {
    String file = write(("a,b\nx," + city).getBytes(Charset.forName(encoding)));
    assertThat(db.assertFails("22P04", IMPORT, file, "").getMessage())
        .contains("line 2", "encoding=");
    db.value(IMPORT, file, "encoding=" + encoding);
    assertThat(db.rows("SELECT b FROM t")).containsExactly(city);
  }

  @Test
  void badArgumentsAreRefused() throws IOException {
    String file = write(CLEAN);
    assertThat(db.assertFails("22023", IMPORT, file, "delimeter=;").getMessage())
        .contains("delimiter");
    db.assertFails("22023", IMPORT, file, "header=perhaps");
    db.assertFails("22004", IMPORT, null, "");
    db.assertFails("58030", IMPORT, directory.resolve("missing.csv").toString(), "");
    try (TestDatabase closed = TestDatabase.inMemory("file_access=false")) {
      closed.assertFails("42501", IMPORT, file, "");
      closed.assertFails("42501", "SET file_access = true");
    }
  }

  private static Arguments form(String name, String text) {
    return arguments(name, text.getBytes(UTF_8));
  }

  private static Arguments dates(String march14, String april3) {
    return form(march14, CLEAN.replace("2024-03-14", march14).replace("2024-04-03", april3));
  }

  private String write(String text) throws IOException {
    return write(text.getBytes(UTF_8));
  }

  private String write(byte[] content) throws IOException {
    return Files.write(directory.resolve("data.csv"), content).toString();
  }
}
