package io.atll.sql.type;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.sql.error.SqlError;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ValuesTest {
  @Test
  void storedCodesNeverChange() {
    String kinds =
        "NULL BOOLEAN TINYINT SMALLINT INTEGER BIGINT DECIMAL REAL DOUBLE CHAR VARCHAR VARBINARY"
            + " DATE TIME TIMESTAMP TIMESTAMP_TZ UUID INTERVAL";
    int code = 0;
    for (String name : kinds.split(" ", -1)) {
      assertThat(TypeKind.ofCode(code++).name()).isEqualTo(name);
    }
  }

  @Test
  void aTypeIsReadBackFromItsName() {
    for (DataType type : SampleValues.TYPES) {
      List<Integer> arguments = new ArrayList<>();
      Matcher number = Pattern.compile("\\d+").matcher(type.toString());
      while (number.find()) {
        arguments.add(Integer.valueOf(number.group()));
      }
      assertThat(TypeNames.resolve(type.toString().replaceAll("\\(.*\\)", ""), arguments))
          .isEqualTo(type);
    }
  }

  @Test
  void aValueIsReadBackFromItsText() {
    for (DataType type : SampleValues.TYPES) {
      assertThat(SampleValues.of(type)).hasSizeGreaterThan(1);
      for (Object value : SampleValues.of(type)) {
        assertThat(Casts.convert(Values.text(value), type, UTC)).isEqualTo(value);
      }
    }
  }

  @Test
  void everyDoubleAndRealIsReadBackFromItsText() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double wide = Double.longBitsToDouble(random.nextLong());
      assertThat(Casts.convert(Values.text(wide), DataType.DOUBLE, UTC)).isEqualTo(wide);
      float narrow = Float.intBitsToFloat(random.nextInt());
      Object real = Casts.convert((double) narrow, DataType.REAL, UTC);
      assertThat(Float.valueOf(Values.text(real))).isEqualTo(Float.valueOf(narrow));
    }
  }

  @Test
  void longsOrderAsTheirValuesDo() {
    for (DataType type : SampleValues.TYPES.stream().filter(LongEncoding::covers).toList()) {
      List<Object> values =
          SampleValues.of(type).stream().filter(v -> LongEncoding.fits(v, type)).toList();
      for (Object a : values) {
        assertThat(LongEncoding.decode(LongEncoding.encode(a, type), type)).isEqualTo(a);
        for (Object b : values) {
          assertThat(Long.compare(LongEncoding.encode(a, type), LongEncoding.encode(b, type)))
              .isEqualTo(Integer.signum(Values.compare(a, b)));
        }
      }
    }
  }

  @Test
  void textOrdersAsItsUtf8() {
    for (Object a : SampleValues.of(DataType.VARCHAR)) {
      for (Object b : SampleValues.of(DataType.VARCHAR)) {
        int bytewise = Arrays.compareUnsigned(utf8(a), utf8(b));
        assertThat(Integer.signum(Values.compare(a, b))).isEqualTo(Integer.signum(bytewise));
      }
    }
  }

  @Test
  void numbersOfDifferentClassesHaveOneOrder() {
    List<List<Object>> ascending =
        List.of(
            List.of(Double.NEGATIVE_INFINITY),
            List.of(Long.MIN_VALUE, -0x1p63),
            List.of(0L, 0.0, -0.0, new BigDecimal("0.00")),
            List.of(0.1, new BigDecimal("0.10")),
            List.of(new BigDecimal("0.10000000000000000001")),
            List.of(1L << 53, 0x1p53),
            List.of((1L << 53) + 1),
            List.of(Long.MAX_VALUE),
            List.of(0x1p63, new BigDecimal("9223372036854775808")),
            List.of(Double.POSITIVE_INFINITY),
            List.of(Double.NaN));
    for (int i = 0; i < ascending.size(); i++) {
      for (int j = 0; j < ascending.size(); j++) {
        for (Object a : ascending.get(i)) {
          for (Object b : ascending.get(j)) {
            assertThat(Integer.signum(Values.compare(a, b)))
                .as("%s, %s", a, b)
                .isEqualTo(Integer.compare(i, j));
          }
        }
      }
    }
  }

  @Test
  void nothingLiesBetweenABoundAndItsNearestValue() {
    List<DataType> numbers =
        SampleValues.TYPES.stream().filter(type -> type.kind().isNumeric()).toList();
    List<Object> bounds =
        numbers.stream().flatMap(type -> SampleValues.of(type).stream()).distinct().toList();
    for (DataType type : numbers) {
      List<Object> values = SampleValues.of(type);
      for (Object bound : bounds) {
        Object nearest = Casts.nearest(bound, type);
        assertThat(values)
            .as("%s as %s", bound, type)
            .allMatch(
                value ->
                    Values.compare(value, nearest) == 0
                        || Integer.signum(Values.compare(value, nearest))
                            == Integer.signum(Values.compare(value, bound)));
      }
    }
  }

  @Test
  void outsideValuesAreMadeCanonicalOrRefused() {
    assertThat(Values.canonical(LocalDateTime.parse("2024-12-31T23:59:59.9999995")))
        .isEqualTo(LocalDateTime.parse("2025-01-01T00:00"));
    assertThat(Values.canonical(OffsetDateTime.parse("2024-01-01T00:00+02:00")))
        .isEqualTo(OffsetDateTime.parse("2023-12-31T22:00Z"));
    assertThat(Values.canonical(new BigDecimal("1E+3"))).isEqualTo(new BigDecimal("1000"));
    assertThat(Values.canonical(new BigDecimal("1E-999999999"))).isEqualTo(BigDecimal.ZERO);
    for (Object bad :
        List.of(
            LocalDate.MAX,
            LocalDateTime.MIN,
            OffsetDateTime.MAX,
            new BigDecimal("1E+999999999"),
            "\uD83D")) {
      assertThatThrownBy(() -> Values.canonical(bad))
          .isInstanceOfSatisfying(
              SqlError.class, e -> assertThat(e.state().code()).startsWith("22"));
    }
  }

  private static byte[] utf8(Object text) {
    return ((String) text).getBytes(StandardCharsets.UTF_8);
  }
}
