package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.math.BigDecimal;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;

/** A type without its length, precision or scale. Numbers are declared from narrow to wide. */
public enum TypeKind {
  /** The type of a bare NULL, which converts to every other. */
  NULL(0, Types.NULL, Void.class),
  BOOLEAN(1, Types.BOOLEAN, Boolean.class),
  TINYINT(2, Types.TINYINT, Long.class),
  SMALLINT(3, Types.SMALLINT, Long.class),
  INTEGER(4, Types.INTEGER, Long.class),
  BIGINT(5, Types.BIGINT, Long.class),
  DECIMAL(6, Types.DECIMAL, BigDecimal.class),
  /** Held as the double nearest to the float's shortest decimal, so that 0.1 stays 0.1. */
  REAL(7, Types.REAL, Double.class),
  DOUBLE(8, Types.DOUBLE, Double.class),
  /** Held without trailing spaces, so that it compares and sorts as any other text. */
  CHAR(9, Types.CHAR, String.class),
  VARCHAR(10, Types.VARCHAR, String.class),
  VARBINARY(11, Types.VARBINARY, byte[].class),
  DATE(12, Types.DATE, LocalDate.class),
  TIME(13, Types.TIME, LocalTime.class),
  TIMESTAMP(14, Types.TIMESTAMP, LocalDateTime.class),
  /** An instant, held at UTC. */
  TIMESTAMP_TZ(15, Types.TIMESTAMP_WITH_TIMEZONE, OffsetDateTime.class),
  UUID(16, Types.OTHER, java.util.UUID.class),
  INTERVAL(17, Types.OTHER, Interval.class);

  private final int code;
  private final int jdbcType;
  private final Class<?> valueClass;

  TypeKind(int code, int jdbcType, Class<?> valueClass) {
    this.code = code;
    this.jdbcType = jdbcType;
    this.valueClass = valueClass;
  }

  /** The kind that a stored {@link #code} stands for. */
  public static TypeKind ofCode(int code) {
    for (TypeKind kind : values()) {
      if (kind.code == code) {
        return kind;
      }
    }
    throw new SqlError(SqlState.DAMAGED_FILE, "Unknown type code " + code);
  }

  /** The number that stands for this kind on disk. It never changes. */
  public int code() {
    return code;
  }

  /** The constant of {@link Types}. */
  public int jdbcType() {
    return jdbcType;
  }

  /** The class of boxed values. */
  public Class<?> valueClass() {
    return valueClass;
  }

  public String sqlName() {
    return this == TIMESTAMP_TZ ? "TIMESTAMP WITH TIME ZONE" : name();
  }

  public boolean isInteger() {
    return valueClass == Long.class;
  }

  /** An integer or DECIMAL. */
  public boolean isExact() {
    return isInteger() || this == DECIMAL;
  }

  /** REAL or DOUBLE. */
  public boolean isApproximate() {
    return valueClass == Double.class;
  }

  public boolean isNumeric() {
    return isExact() || isApproximate();
  }

  public boolean isText() {
    return valueClass == String.class;
  }

  /** DATE or either TIMESTAMP: the kinds that compare with one another on the time line. */
  public boolean hasDate() {
    return this == DATE || this == TIMESTAMP || this == TIMESTAMP_TZ;
  }

  /** TIME or either TIMESTAMP: the kinds whose precision counts digits of a second. */
  public boolean hasTime() {
    return this == TIME || this == TIMESTAMP || this == TIMESTAMP_TZ;
  }

  /** The greatest value of an integer kind. */
  public long maximum() {
    return switch (this) {
      case TINYINT -> Byte.MAX_VALUE;
      case SMALLINT -> Short.MAX_VALUE;
      case INTEGER -> Integer.MAX_VALUE;
      default -> Long.MAX_VALUE;
    };
  }

  /** The least value of an integer kind. */
  public long minimum() {
    return -maximum() - 1;
  }
}
