package io.atll.sql.dialect;

import io.atll.sql.type.DataType;
import java.math.RoundingMode;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;

/** Limits wide enough that Calcite never narrows one of our types. */
final class TypeSystem extends RelDataTypeSystemImpl {
  /** DECIMAL(76,38) holds every {@link DataType#NUMBER}, and stands for it. */
  static final int NUMBER_PRECISION = 2 * DataType.MAX_DIGITS;

  @Override
  public int getMaxPrecision(SqlTypeName name) {
    return switch (name) {
      case DECIMAL -> NUMBER_PRECISION;
      case CHAR, VARCHAR, BINARY, VARBINARY -> Integer.MAX_VALUE;
      case TIME, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> DataType.MAX_SECOND_DIGITS;
      default -> super.getMaxPrecision(name);
    };
  }

  @Override
  public int getMaxScale(SqlTypeName name) {
    return name == SqlTypeName.DECIMAL ? DataType.MAX_DIGITS : super.getMaxScale(name);
  }

  @Override
  public RoundingMode roundingMode() {
    return RoundingMode.HALF_UP;
  }

  @Override
  public boolean isSchemaCaseSensitive() {
    return false;
  }
}
