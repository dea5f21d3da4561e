package io.atll.sql.row;

import io.atll.sql.error.SqlError;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.LongEncoding;
import java.time.DateTimeException;

/** The families of types that share a stored form. */
public enum Encoding {
  /** Whatever always has a {@link LongEncoding}. */
  LONG,
  /** A DECIMAL of fixed scale whose unscaled value may not fit a long. */
  WIDE_DECIMAL,
  /** A DECIMAL with no stated scale. */
  NUMBER,
  DOUBLE,
  TEXT,
  BINARY,
  UUID;

  static Encoding of(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DATE, TIME, TIMESTAMP, TIMESTAMP_TZ -> LONG;
      case DECIMAL ->
          type.hasFloatingScale()
              ? NUMBER
              : type.precision() > Decimals.LONG_DIGITS ? WIDE_DECIMAL : LONG;
      case REAL, DOUBLE -> DOUBLE;
      case CHAR, VARCHAR -> TEXT;
      case VARBINARY -> BINARY;
      case UUID -> UUID;
      case NULL, INTERVAL -> throw new IllegalArgumentException(type + " cannot be stored");
    };
  }

  /** Whether a column may have the type. */
  public static boolean exists(DataType type) {
    return switch (type.kind()) {
      case NULL, INTERVAL -> false;
      default -> true;
    };
  }

  /** Boxes a stored long. */
  static Object box(long encoded, DataType type) {
    try {
      return LongEncoding.decode(encoded, type);
    } catch (SqlError | DateTimeException e) {
      throw ByteReader.malformed(encoded + " is no " + type);
    }
  }
}
