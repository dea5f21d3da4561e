package io.atll.jdbc.value;

import io.atll.jdbc.error.Errors;
import io.atll.sql.type.DataType;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How SQL types look through JDBC's metadata, and what its type codes stand for. */
public final class JdbcTypes {
  private JdbcTypes() {}

  /** The class of the values that {@code getObject} gives. */
  public static Class<?> javaClass(DataType type) {
    return switch (type.kind()) {
      case NULL -> Object.class;
      case TINYINT, SMALLINT, INTEGER -> Integer.class;
      case REAL -> Float.class;
      case DATE -> Date.class;
      case TIME -> Time.class;
      case TIMESTAMP -> Timestamp.class;
      case INTERVAL -> String.class;
      default -> type.kind().valueClass();
    };
  }

  /**
   * Digits of a number, and otherwise the greatest length. It is 0 for a DECIMAL with no stated
   * scale, which tells clients not to round its values to the reported scale.
   */
  public static int precision(DataType type) {
    int fraction = type.precision() == 0 ? 0 : type.precision() + 1;
    return switch (type.kind()) {
      case BOOLEAN -> 1;
      case DECIMAL -> type.hasFloatingScale() ? 0 : type.precision();
      case DATE -> "2024-02-29".length();
      case TIME -> "10:20:30".length() + fraction;
      case TIMESTAMP -> "2024-02-29 10:20:30".length() + fraction;
      case TIMESTAMP_TZ -> "2024-02-29 10:20:30+00:00".length() + fraction;
      case UUID -> 36;
      case INTERVAL -> 64;
      default -> type.precision() == DataType.UNBOUNDED ? Integer.MAX_VALUE : type.precision();
    };
  }

  /** Digits after the point, of a number or of a second. */
  public static int scale(DataType type) {
    return type.kind().hasTime() ? type.precision() : Math.max(0, type.scale());
  }

  /** The greatest length of a value's text. */
  public static int displaySize(DataType type) {
    return switch (type.kind()) {
      case NULL -> "NULL".length();
      case BOOLEAN -> "false".length();
      case TINYINT, SMALLINT, INTEGER, BIGINT -> type.precision() + "-".length();
      case DECIMAL -> type.precision() + "-0.".length();
      case REAL, DOUBLE -> "-1.2345678901234567E-308".length();
      case VARBINARY -> (int) Math.min(Integer.MAX_VALUE, 2L * precision(type) + 2);
      default -> precision(type);
    };
  }

  /** The {@link Types} constant of a {@link JDBCType}. */
  public static int code(SQLType type) throws SQLException {
    if (type instanceof JDBCType standard) {
      return standard.getVendorTypeNumber();
    }
    throw Errors.unsupported("the type " + type);
  }

  /** The type that a {@link Types} constant asks for, or null if it leaves that to the value. */
  static @Nullable DataType ofCode(int code) {
    return switch (code) {
      case Types.BIT, Types.BOOLEAN -> DataType.BOOLEAN;
      case Types.TINYINT -> DataType.TINYINT;
      case Types.SMALLINT -> DataType.SMALLINT;
      case Types.INTEGER -> DataType.INTEGER;
      case Types.BIGINT -> DataType.BIGINT;
      case Types.DECIMAL, Types.NUMERIC -> DataType.NUMBER;
      case Types.REAL -> DataType.REAL;
      case Types.FLOAT, Types.DOUBLE -> DataType.DOUBLE;
      case Types.CHAR,
          Types.VARCHAR,
          Types.LONGVARCHAR,
          Types.CLOB,
          Types.NCHAR,
          Types.NVARCHAR,
          Types.LONGNVARCHAR,
          Types.NCLOB ->
          DataType.VARCHAR;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> DataType.VARBINARY;
      case Types.DATE -> DataType.DATE;
      case Types.TIME -> DataType.TIME;
      case Types.TIMESTAMP -> DataType.TIMESTAMP;
      case Types.TIMESTAMP_WITH_TIMEZONE -> DataType.TIMESTAMP_TZ;
      default -> null;
    };
  }
}
