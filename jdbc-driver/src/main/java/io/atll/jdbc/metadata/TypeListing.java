package io.atll.jdbc.metadata;

import io.atll.jdbc.value.JdbcTypes;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.sql.DatabaseMetaData;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The column types, and the facts about a type that several listings share. */
public final class TypeListing {
  private static final int MOST_BYTES_PER_CHARACTER = 4;

  private TypeListing() {}

  public static Listing types() {
    Listing listing =
        new Listing(
            """
        TYPE_NAME DATA_TYPE:int PRECISION:int LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS
        NULLABLE:short CASE_SENSITIVE:boolean SEARCHABLE:short UNSIGNED_ATTRIBUTE:boolean
        FIXED_PREC_SCALE:boolean AUTO_INCREMENT:boolean LOCAL_TYPE_NAME MINIMUM_SCALE:short
        MAXIMUM_SCALE:short SQL_DATA_TYPE:int SQL_DATETIME_SUB:int NUM_PREC_RADIX:int""");
    for (TypeKind kind : TypeKind.values()) {
      if (kind == TypeKind.NULL || kind == TypeKind.INTERVAL) {
        continue; // No column has these types.
      }
      DataType widest =
          kind == TypeKind.DECIMAL
              ? DataType.decimal(DataType.MAX_DIGITS, DataType.MAX_DIGITS)
              : DataType.of(kind);
      String prefix = literalPrefix(kind);
      listing.add(
          kind.sqlName(),
          kind.jdbcType(),
          JdbcTypes.precision(widest),
          prefix,
          prefix == null ? null : "'",
          createParameters(kind),
          DatabaseMetaData.typeNullable,
          kind.isText(),
          kind.isText() ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic,
          false,
          kind == TypeKind.DECIMAL,
          kind.isInteger(),
          null,
          0,
          JdbcTypes.scale(widest),
          null,
          null,
          radix(widest));
    }
    return listing.sortedBy("DATA_TYPE");
  }

  static @Nullable Integer decimalDigits(DataType type) {
    return (type.kind().isExact() && !type.hasFloatingScale()) || type.kind().hasTime()
        ? JdbcTypes.scale(type)
        : null;
  }

  static @Nullable Integer radix(DataType type) {
    return type.kind().isNumeric() ? 10 : null;
  }

  static @Nullable Long octetLength(DataType type) {
    long length = JdbcTypes.precision(type);
    if (type.kind().isText()) {
      return Math.min(length * MOST_BYTES_PER_CHARACTER, Integer.MAX_VALUE);
    }
    return type.kind() == TypeKind.VARBINARY ? length : null;
  }

  private static @Nullable String literalPrefix(TypeKind kind) {
    return switch (kind) {
      case CHAR, VARCHAR, UUID -> "'";
      case VARBINARY -> "X'";
      case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ -> kind.sqlName() + " '";
      default -> null;
    };
  }

  private static @Nullable String createParameters(TypeKind kind) {
    return switch (kind) {
      case CHAR, VARCHAR, VARBINARY -> "length";
      case DECIMAL -> "precision,scale";
      case TIME, TIMESTAMP, TIMESTAMP_TZ -> "scale";
      default -> null;
    };
  }
}
