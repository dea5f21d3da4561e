package io.atll.sql.type;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.error.SqlError;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Every kind of type, with everyday and boundary values for each. */
public final class SampleValues {
  public static final List<DataType> TYPES =
      List.of(
          DataType.BOOLEAN,
          DataType.TINYINT,
          DataType.SMALLINT,
          DataType.INTEGER,
          DataType.BIGINT,
          DataType.decimal(5, 2),
          DataType.decimal(18, 4),
          DataType.decimal(38, 2),
          DataType.decimal(38, 20),
          DataType.NUMBER,
          DataType.REAL,
          DataType.DOUBLE,
          new DataType(TypeKind.CHAR, 5, 0),
          DataType.varchar(3),
          DataType.VARCHAR,
          DataType.JSON,
          DataType.VARBINARY,
          DataType.DATE,
          DataType.TIME,
          new DataType(TypeKind.TIMESTAMP, 0, 0),
          DataType.TIMESTAMP,
          DataType.TIMESTAMP_TZ,
          DataType.UUID,
          DataType.INTERVAL);

  private static final String[] TEXTS = {
    "0",
    "1",
    "-1",
    "2",
    "3",
    "7",
    "0.5",
    "-0.5",
    "0.1",
    "2.50",
    "127",
    "-128",
    "999.99",
    "32767",
    "2147483647",
    "-2147483648",
    "9007199254740993",
    "9223372036854775807",
    "-9223372036854775808",
    "99999999999999.9999",
    "9999999999999999.99",
    "1e17",
    "1e-20",
    "99999999999999999999999999999999999999",
    "1e308",
    "NaN",
    "-Infinity",
    "true",
    "false",
    "",
    " ",
    "a",
    "a ",
    "ab",
    "abc",
    "Abc def",
    "żółw",
    "東京",
    "😀",
    "a😀b",
    "\uFFFD",
    "%",
    "a%",
    "%b_",
    "_",
    "\\",
    "(a)|b*",
    "[",
    "%s %d",
    "g",
    "hex",
    "\\x00ff",
    "UTC",
    "Europe/Paris",
    "year",
    "day",
    "second",
    "week",
    "dow",
    "epoch",
    "YYYY-MM-DD",
    "start of month",
    "$",
    "$.a[0]",
    "{\"a\":[1,null]}",
    "[1,\"x\"]",
    "0001-01-01",
    "1969-12-31 23:59:59.999999",
    "2000-02-29",
    "2024-01-31",
    "2024-03-31 02:30:00",
    "2024-12-31 10:20:30.5",
    "9999-12-31",
    "9999-12-31 23:59:59.999999",
    "00:00:00",
    "23:59:59.999999",
    "1 month",
    "30 days",
    "-1 day 02:03:04",
    "90 minutes",
    "100000 years",
    "00000000-0000-0000-0000-000000000000",
    "ffffffff-0000-4000-8000-000000000001"
  };

  private SampleValues() {}

  public static List<Object> of(DataType type) {
    List<Object> values = new ArrayList<>();
    for (String text : TEXTS) {
      try {
        values.add(Casts.convert(text, type, ZoneOffset.UTC));
      } catch (SqlError e) {
        assertThat(e.state().code()).startsWith("22");
      }
    }
    return values;
  }
}
