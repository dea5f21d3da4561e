package io.atll.sql.csv;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What all the values of one column have in common: a type, a decimal mark, an order of dates. */
final class ColumnSurvey {
  /** What a value looks like. */
  enum Shape {
    BOOLEAN,
    NUMBER,
    DATE,
    TIME,
    UUID,
    TEXT
  }

  /** Stand for NULL among numbers and dates, and for themselves among text. */
  private static final Set<String> NO_VALUE = Set.of("null", "na", "n/a", "#n/a", "none", "-");

  private static final int LONGEST_NO_VALUE = 4;
  private static final Pattern UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  final Evidence<Character> decimalMark = new Evidence<>('.', ',');
  final Evidence<DateOrder> dateOrder = new Evidence<>(DateOrder.DMY, DateOrder.MDY);

  private final Digits withPoint = new Digits();
  private final Digits withComma = new Digits();
  private final Set<Shape> shapes = EnumSet.noneOf(Shape.class);
  private final long[] counts = new long[Shape.values().length];
  private final Evidence.@Nullable Witness[] firsts = new Evidence.Witness[Shape.values().length];
  private boolean hasCodes;
  private boolean hasQuotedLiterals;
  private boolean approximate;
  private boolean hasTime;
  private boolean hasZone;

  static boolean meansNoValue(String text) {
    return text.isEmpty()
        || (text.length() <= LONGEST_NO_VALUE && NO_VALUE.contains(text.toLowerCase(Locale.ROOT)));
  }

  static Shape shapeOf(String text) {
    return new ColumnSurvey().classify(0, text);
  }

  /** Takes in a value, trimmed, and whether it had quotes that it did not need. */
  void add(long line, String text, boolean quoted) {
    if (meansNoValue(text)) {
      return;
    }
    Shape shape = classify(line, text);
    if (shapes.add(shape)) {
      firsts[shape.ordinal()] = new Evidence.Witness(line, text);
    }
    counts[shape.ordinal()]++;
    hasQuotedLiterals |=
        quoted && shape != Shape.DATE && shape != Shape.TIME && shape != Shape.UUID;
  }

  boolean isEmpty() {
    return shapes.isEmpty();
  }

  /**
   * The one shape of all the values, else TEXT.
   *
   * @param quotesMarkText whether the file leaves numbers bare, so that "12" is text
   */
  Shape shape(boolean quotesMarkText) {
    return shapes.size() != 1 || hasCodes || (quotesMarkText && hasQuotedLiterals)
        ? Shape.TEXT
        : shapes.iterator().next();
  }

  /** In a column where most values have one shape other than text, the first that has another. */
  Evidence.@Nullable Witness outlier() {
    long total = shapes.stream().mapToLong(shape -> counts[shape.ordinal()]).sum();
    Evidence.Witness outlier = null;
    boolean mostlyTyped = false;
    for (Shape shape : shapes) {
      if (shape != Shape.TEXT && 2 * counts[shape.ordinal()] > total) {
        mostlyTyped = true;
      } else {
        outlier = firsts[shape.ordinal()];
      }
    }
    return mostlyTyped ? outlier : null;
  }

  /** The type that holds every value of this shape exactly. */
  DataType type(Shape shape, char mark) {
    return switch (shape) {
      case BOOLEAN -> DataType.BOOLEAN;
      case NUMBER -> (mark == '.' ? withPoint : withComma).type(approximate);
      case DATE -> hasZone ? DataType.TIMESTAMP_TZ : hasTime ? DataType.TIMESTAMP : DataType.DATE;
      case TIME -> DataType.TIME;
      case UUID -> DataType.UUID;
      case TEXT -> DataType.VARCHAR;
    };
  }

  private Shape classify(long line, String text) {
    BigDecimal point = NumberSpelling.read(text, '.');
    boolean hasMark = text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    BigDecimal comma = hasMark ? NumberSpelling.read(text, ',') : point;
    if (point != null || comma != null) {
      decimalMark.weigh(line, text, point, comma);
      withPoint.add(point);
      withComma.add(comma);
      hasCodes |= NumberSpelling.isCode(text);
      approximate |= text.indexOf('e') > 0 || text.indexOf('E') > 0;
      return Shape.NUMBER;
    }
    DateSpelling date = DateSpelling.read(text);
    if (date != null) {
      if (date.order() == null) {
        dateOrder.weigh(line, text, date.toSql(DateOrder.DMY), date.toSql(DateOrder.MDY));
      }
      hasTime |= !date.time().isEmpty();
      hasZone |= date.zoned();
      return date.hasDate() ? Shape.DATE : Shape.TIME;
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Shape.BOOLEAN;
    } else if (NumberSpelling.isNonFinite(text)) {
      approximate = true;
      return Shape.NUMBER;
    }
    return UUID.matcher(text).matches() ? Shape.UUID : Shape.TEXT;
  }

  /** The most digits seen before and after the decimal mark. */
  private static final class Digits {
    private int whole;
    private int fraction;

    void add(@Nullable BigDecimal number) {
      if (number != null) {
        whole = Math.max(whole, number.precision() - number.scale());
        fraction = Math.max(fraction, number.scale());
      }
    }

    DataType type(boolean approximate) {
      int digits = whole + fraction;
      if (approximate) {
        return DataType.DOUBLE;
      } else if (digits > DataType.MAX_DIGITS) {
        return DataType.VARCHAR;
      } else if (digits > Decimals.LONG_DIGITS) {
        return DataType.decimal(DataType.MAX_DIGITS, fraction);
      }
      return fraction == 0 ? DataType.BIGINT : DataType.decimal(Decimals.LONG_DIGITS, fraction);
    }
  }
}
