package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The names that users write for types, aliases included. */
public final class TypeNames {
  /** No value can be this long, so a greater length is no limit. */
  private static final int LONGEST_LIMIT = 1 << 30;

  private static final int REAL_BITS = 24;
  private static final int NANOSECOND_DIGITS = 9;

  private TypeNames() {}

  /**
   * The type that a name stands for.
   *
   * @param name its words in any case, joined by single spaces: {@code timestamp with time zone}
   * @param arguments the numbers in parentheses, if any
   */
  public static DataType resolve(String name, List<Integer> arguments) {
    String upper = name.toUpperCase(Locale.ROOT);
    TypeKind kind = kindOf(upper);
    if (kind == null) {
      throw new SqlError(SqlState.UNKNOWN_OBJECT, "Unknown type " + name);
    }
    if (upper.startsWith("JSON") && arguments.isEmpty()) {
      return DataType.JSON;
    } else if (arguments.isEmpty()) {
      return kind == TypeKind.CHAR ? new DataType(kind, 1, 0) : DataType.of(kind);
    }
    int first = arguments.get(0);
    if (kind == TypeKind.DECIMAL && arguments.size() <= 2) {
      return DataType.decimal(first, arguments.size() == 2 ? arguments.get(1) : 0);
    }
    if (arguments.size() == 1) {
      if ((kind.isText() || kind == TypeKind.VARBINARY) && first > 0) {
        return first > LONGEST_LIMIT ? DataType.of(kind) : new DataType(kind, first, 0);
      } else if (kind.hasTime() && first >= 0 && first <= NANOSECOND_DIGITS) {
        return new DataType(kind, Math.min(first, DataType.MAX_SECOND_DIGITS), 0);
      } else if (upper.equals("FLOAT") && first > 0) {
        return first <= REAL_BITS ? DataType.REAL : DataType.DOUBLE;
      } else if (kind.isInteger() || (upper.equals("BIT") && first == 1)) {
        // An integer's argument is MySQL's display width, which limits nothing.
        return DataType.of(kind);
      }
    }
    String written = arguments.toString().replace('[', '(').replace(']', ')');
    throw new SqlError(SqlState.INVALID_DEFINITION, upper + written + " is not a type");
  }

  /** Whether a column of the named type numbers its rows by itself. */
  public static boolean isSerial(String name) {
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "SMALLSERIAL", "SERIAL", "BIGSERIAL" -> true;
      default -> false;
    };
  }

  private static @Nullable TypeKind kindOf(String name) {
    return switch (name) {
      case "BOOLEAN", "BOOL", "BIT" -> TypeKind.BOOLEAN;
      case "TINYINT", "BYTE" -> TypeKind.TINYINT;
      case "SMALLINT", "INT2", "SMALLSERIAL" -> TypeKind.SMALLINT;
      case "INTEGER", "INT", "INT4", "MEDIUMINT", "SIGNED", "SERIAL" -> TypeKind.INTEGER;
      case "BIGINT", "INT8", "LONG", "BIGSERIAL" -> TypeKind.BIGINT;
      case "DECIMAL", "DEC", "NUMERIC", "NUMBER", "DECFLOAT" -> TypeKind.DECIMAL;
      case "REAL", "FLOAT4" -> TypeKind.REAL;
      case "DOUBLE", "DOUBLE PRECISION", "FLOAT", "FLOAT8" -> TypeKind.DOUBLE;
      case "CHAR", "CHARACTER", "NCHAR", "NATIONAL CHAR", "NATIONAL CHARACTER" -> TypeKind.CHAR;
      case "VARCHAR",
          "CHAR VARYING",
          "CHARACTER VARYING",
          "NVARCHAR",
          "NCHAR VARYING",
          "NATIONAL CHARACTER VARYING",
          "VARCHAR2",
          "LONGVARCHAR",
          "TEXT",
          "TINYTEXT",
          "MEDIUMTEXT",
          "LONGTEXT",
          "STRING",
          "CLOB",
          "NCLOB",
          "CHARACTER LARGE OBJECT",
          "JSON",
          "JSONB" ->
          TypeKind.VARCHAR;
      case "VARBINARY",
          "BINARY",
          "BINARY VARYING",
          "LONGVARBINARY",
          "BLOB",
          "LONGBLOB",
          "BYTEA",
          "BINARY LARGE OBJECT" ->
          TypeKind.VARBINARY;
      case "DATE" -> TypeKind.DATE;
      case "TIME", "TIME WITHOUT TIME ZONE" -> TypeKind.TIME;
      case "TIMESTAMP", "TIMESTAMP WITHOUT TIME ZONE", "DATETIME" -> TypeKind.TIMESTAMP;
      case "TIMESTAMPTZ", "TIMESTAMP WITH TIME ZONE", "TIMESTAMP WITH LOCAL TIME ZONE" ->
          TypeKind.TIMESTAMP_TZ;
      case "UUID" -> TypeKind.UUID;
      case "INTERVAL" -> TypeKind.INTERVAL;
      default -> null;
    };
  }
}
