package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type that values of several types share as branches of a CASE or rows of a UNION. */
public final class CommonType {
  private CommonType() {}

  /** Fails with 42804 if there is none. */
  public static DataType of(List<DataType> types) {
    DataType common = DataType.NULL;
    for (DataType type : types) {
      DataType wider = find(common, type);
      if (wider == null) {
        throw new SqlError(
            SqlState.TYPE_MISMATCH, "Types " + common + " and " + type + " cannot be mixed");
      }
      common = wider;
    }
    return common;
  }

  /** A type that holds the values of both. Text takes the widest of the kind that it meets. */
  public static @Nullable DataType find(DataType first, DataType second) {
    boolean ordered = first.kind().compareTo(second.kind()) <= 0;
    DataType low = ordered ? first : second;
    DataType high = ordered ? second : first;
    TypeKind lowKind = low.kind();
    TypeKind highKind = high.kind();
    if (low.equals(high) || lowKind == TypeKind.NULL) {
      return high;
    } else if (lowKind.isText() != highKind.isText()) {
      TypeKind met = lowKind.isText() ? highKind : lowKind;
      return met.isExact() ? DataType.NUMBER : DataType.of(met);
    } else if (lowKind.isNumeric() && highKind.isNumeric()) {
      if (highKind == TypeKind.DECIMAL) {
        return decimal(
            Math.max(low.precision() - low.scale(), high.precision() - high.scale()),
            Math.max(low.scale(), high.scale()),
            low.hasFloatingScale() || high.hasFloatingScale());
      }
      return highKind.isInteger() ? high : DataType.DOUBLE;
    } else if (lowKind == highKind
        || lowKind.isText()
        || (lowKind.hasDate() && highKind.hasDate())) {
      boolean unbounded =
          low.precision() == DataType.UNBOUNDED || high.precision() == DataType.UNBOUNDED;
      unbounded |= low.equals(DataType.JSON) || high.equals(DataType.JSON);
      int precision = Math.max(low.precision(), high.precision());
      return new DataType(highKind, unbounded ? DataType.UNBOUNDED : precision, 0);
    }
    return null;
  }

  /**
   * A DECIMAL with room for so many digits on each side of the point. Past 38 in all, a small scale
   * is kept, as money needs; a large one would leave too little before the point, and floats.
   */
  public static DataType decimal(int integerDigits, int scale, boolean floating) {
    int precision = Math.max(1, integerDigits + scale);
    return floating || (precision > DataType.MAX_DIGITS && scale > 12)
        ? DataType.NUMBER
        : DataType.decimal(Math.min(precision, DataType.MAX_DIGITS), scale);
  }
}
