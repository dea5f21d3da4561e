package io.atll.sql.dialect;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Makes Calcite's types, and translates between them and {@link DataType}. Thread-safe. */
public final class TypeFactory extends SqlTypeFactoryImpl {
  public static final TypeFactory INSTANCE = new TypeFactory();

  /** Calcite's CHAR cannot be unbounded, so the greatest length stands for that. */
  private static final int UNBOUNDED_CHAR = Integer.MAX_VALUE;

  private TypeFactory() {
    super(new TypeSystem());
  }

  public static RelDataType toRelType(DataType type, boolean nullable) {
    return INSTANCE.createTypeWithNullability(
        INSTANCE.create(type), nullable || type.kind() == TypeKind.NULL);
  }

  public static DataType toDataType(RelDataType type) {
    int precision = type.getPrecision();
    return switch (type.getSqlTypeName()) {
      case NULL, UNKNOWN, ANY -> DataType.NULL;
      case BOOLEAN -> DataType.BOOLEAN;
      case TINYINT -> DataType.TINYINT;
      case SMALLINT -> DataType.SMALLINT;
      case INTEGER -> DataType.INTEGER;
      case BIGINT -> DataType.BIGINT;
      case DECIMAL -> {
        int digits = Math.max(precision, type.getScale());
        yield digits > DataType.MAX_DIGITS
            ? DataType.NUMBER
            : DataType.decimal(digits, type.getScale());
      }
      case REAL -> DataType.REAL;
      case FLOAT, DOUBLE -> DataType.DOUBLE;
      case CHAR ->
          new DataType(
              TypeKind.CHAR, precision == UNBOUNDED_CHAR ? DataType.UNBOUNDED : precision, 0);
      case VARCHAR -> DataType.varchar(precision);
      case VARBINARY -> new DataType(TypeKind.VARBINARY, precision, 0);
      case DATE -> DataType.DATE;
      case TIME -> new DataType(TypeKind.TIME, precision, 0);
      case TIMESTAMP -> new DataType(TypeKind.TIMESTAMP, precision, 0);
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> new DataType(TypeKind.TIMESTAMP_TZ, precision, 0);
      case UUID -> DataType.UUID;
      case INTERVAL_DAY_SECOND -> DataType.INTERVAL;
      default ->
          throw new SqlError(
              SqlState.TYPE_MISMATCH,
              "A value of type " + (type.isStruct() ? "ROW" : type) + " cannot be used here");
    };
  }

  private RelDataType create(DataType type) {
    int precision = type.precision();
    return switch (type.kind()) {
      case DECIMAL ->
          type.hasFloatingScale()
              ? createSqlType(SqlTypeName.DECIMAL, TypeSystem.NUMBER_PRECISION, DataType.MAX_DIGITS)
              : createSqlType(SqlTypeName.DECIMAL, precision, type.scale());
      case CHAR ->
          super.createSqlType(
              SqlTypeName.CHAR, precision == DataType.UNBOUNDED ? UNBOUNDED_CHAR : precision);
      case VARCHAR, VARBINARY, TIME, TIMESTAMP ->
          createSqlType(SqlTypeName.valueOf(type.kind().name()), precision);
      case TIMESTAMP_TZ -> createSqlType(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, precision);
      case INTERVAL ->
          createSqlIntervalType(
              new SqlIntervalQualifier(TimeUnit.DAY, TimeUnit.SECOND, SqlParserPos.ZERO));
      default -> createSqlType(SqlTypeName.valueOf(type.kind().name()));
    };
  }

  /** Calcite asks for CHAR and BINARY only to type literals, which must not be padded. */
  @Override
  public RelDataType createSqlType(SqlTypeName name, int precision) {
    return switch (name) {
      case CHAR -> createSqlType(SqlTypeName.VARCHAR);
      case BINARY -> createSqlType(SqlTypeName.VARBINARY);
      default -> super.createSqlType(name, precision);
    };
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    if (types.stream().anyMatch(RelDataType::isStruct)) {
      return types.stream().allMatch(RelDataType::isStruct)
          ? leastRestrictiveStructuredType(types)
          : null;
    }
    DataType common = DataType.NULL;
    boolean nullable = false;
    for (RelDataType type : types) {
      common = CommonType.find(common, toDataType(type));
      if (common == null) {
        return null;
      }
      nullable |= type.isNullable();
    }
    return toRelType(common, nullable);
  }
}
