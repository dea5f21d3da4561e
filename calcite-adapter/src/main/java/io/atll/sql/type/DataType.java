package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;

/**
 * A SQL type. Whether NULL is allowed belongs to a column, not to its type.
 *
 * @param precision decimal digits of a number, code points of text, bytes of binary (both may be
 *     {@link #UNBOUNDED}), digits of a second for times and timestamps, and otherwise 0
 * @param scale digits after the point of a DECIMAL (may be {@link #ANY_SCALE}), and otherwise 0
 */
public record DataType(TypeKind kind, int precision, int scale) {
  public static final int UNBOUNDED = -1;
  public static final int ANY_SCALE = -1;
  public static final int MAX_DIGITS = 38;
  public static final int MAX_SECOND_DIGITS = 6;

  public static final DataType NULL = of(TypeKind.NULL);
  public static final DataType BOOLEAN = of(TypeKind.BOOLEAN);
  public static final DataType TINYINT = of(TypeKind.TINYINT);
  public static final DataType SMALLINT = of(TypeKind.SMALLINT);
  public static final DataType INTEGER = of(TypeKind.INTEGER);
  public static final DataType BIGINT = of(TypeKind.BIGINT);

  /**
   * DECIMAL with no stated scale: 38 significant digits wherever the point falls. Its values have
   * no trailing zeros after the point and a scale from 0 to 38, so equal values are {@code equals}.
   */
  public static final DataType NUMBER = of(TypeKind.DECIMAL);

  public static final DataType REAL = of(TypeKind.REAL);
  public static final DataType DOUBLE = of(TypeKind.DOUBLE);

  /** VARCHAR of any length. */
  public static final DataType VARCHAR = of(TypeKind.VARCHAR);

  /**
   * Text that is well-formed JSON, and so nests in other JSON without being quoted. It is a VARCHAR
   * in all else, marked by a length that no declared type keeps.
   */
  public static final DataType JSON = varchar(Integer.MAX_VALUE - 1);

  /** VARBINARY of any length. */
  public static final DataType VARBINARY = of(TypeKind.VARBINARY);

  public static final DataType DATE = of(TypeKind.DATE);
  public static final DataType TIME = of(TypeKind.TIME);
  public static final DataType TIMESTAMP = of(TypeKind.TIMESTAMP);
  public static final DataType TIMESTAMP_TZ = of(TypeKind.TIMESTAMP_TZ);
  public static final DataType UUID = of(TypeKind.UUID);
  public static final DataType INTERVAL = of(TypeKind.INTERVAL);

  /** The widest type of a kind. */
  public static DataType of(TypeKind kind) {
    int precision =
        switch (kind) {
          case TINYINT -> 3;
          case SMALLINT -> 5;
          case INTEGER -> 10;
          case BIGINT -> 19;
          case DECIMAL -> MAX_DIGITS;
          case REAL -> 7;
          case DOUBLE -> 15;
          case CHAR, VARCHAR, VARBINARY -> UNBOUNDED;
          case TIME, TIMESTAMP, TIMESTAMP_TZ -> MAX_SECOND_DIGITS;
          case NULL, BOOLEAN, DATE, UUID, INTERVAL -> 0;
        };
    return new DataType(kind, precision, kind == TypeKind.DECIMAL ? ANY_SCALE : 0);
  }

  public static DataType decimal(int precision, int scale) {
    if (precision < 1 || precision > MAX_DIGITS || scale < 0 || scale > precision) {
      throw new SqlError(
          SqlState.INVALID_DEFINITION,
          "DECIMAL(%s,%s) is not a type: precision is from 1 to 38, and scale from 0 to precision"
              .formatted(precision, scale));
    }
    return new DataType(TypeKind.DECIMAL, precision, scale);
  }

  public static DataType varchar(int length) {
    return new DataType(TypeKind.VARCHAR, length, 0);
  }

  /** The type's name, without its length, precision or scale. */
  public String sqlName() {
    return equals(JSON) ? "JSON" : kind.sqlName();
  }

  /** Whether this is {@link #NUMBER}. */
  public boolean hasFloatingScale() {
    return scale == ANY_SCALE;
  }

  /** The type as it is written in SQL; {@link TypeNames} reads it back. */
  @Override
  public String toString() {
    if (equals(of(kind)) || equals(JSON)) {
      return sqlName();
    }
    return switch (kind) {
      case DECIMAL -> "DECIMAL(" + precision + "," + scale + ")";
      case TIMESTAMP_TZ -> "TIMESTAMP(" + precision + ") WITH TIME ZONE";
      default -> kind.sqlName() + "(" + precision + ")";
    };
  }
}
