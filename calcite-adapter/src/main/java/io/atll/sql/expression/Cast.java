package io.atll.sql.expression;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.DateTimeParser;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Interval;
import io.atll.sql.type.TypeKind;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code CAST}, explicit or implied. */
public final class Cast extends Call {
  private Cast(Expression operand, DataType type) {
    super("CAST", type, List.of(operand), Mode.STRICT, arguments -> cast(arguments, type));
  }

  /** The operand as the type. Fails with 42846 if no value of its type could be converted. */
  public static Expression of(Expression operand, DataType type) {
    DataType from = operand.type();
    if (from.equals(type)) {
      return operand;
    } else if (!Casts.isAllowed(from.kind(), type.kind())) {
      throw new SqlError(SqlState.CANNOT_CAST, "Cannot cast " + from + " to " + type);
    }
    return Folding.fold(new Cast(operand, type));
  }

  /** The operand as a condition. Fails with 42804 unless it is a BOOLEAN, text or NULL. */
  public static Expression toCondition(Expression operand) {
    TypeKind kind = operand.type().kind();
    if (kind != TypeKind.BOOLEAN && kind != TypeKind.NULL && !kind.isText()) {
      throw new SqlError(
          SqlState.TYPE_MISMATCH, "A condition must be BOOLEAN, not " + operand.type());
    }
    return of(operand, DataType.BOOLEAN);
  }

  /** Asks for the session's zone only where it matters, so that other casts can be folded. */
  private static @Nullable Object cast(Arguments arguments, DataType type) {
    Object value = arguments.get(0);
    boolean zoned =
        value instanceof OffsetDateTime
            || (type.kind().hasDate() && value instanceof String s && DateTimeParser.namesZone(s));
    boolean needsZone = zoned != (type.kind() == TypeKind.TIMESTAMP_TZ);
    return Casts.cast(value, type, needsZone ? arguments.context().zone() : ZoneOffset.UTC);
  }

  @Override
  protected @Nullable Vector kernel(Inputs inputs) {
    Vector source = inputs.vector(0);
    DataType from = operands.get(0).type();
    TypeKind to = type().kind();
    if (source instanceof BytesVector text && from.kind().isText() && to == TypeKind.VARCHAR) {
      return type().equals(DataType.JSON) ? null : widenText(text);
    } else if (!(source instanceof LongVector longs)) {
      return null;
    } else if (from.kind().isExact() && to == TypeKind.DOUBLE) {
      double[] results = new double[source.size()];
      for (int i = 0; i < results.length; i++) {
        results[i] = Decimals.toDouble(longs.values()[i], from.scale());
      }
      return new DoubleVector(type(), results, source.nulls(), results.length);
    } else if ((from.kind().isExact() || from.kind() == TypeKind.BOOLEAN) && to.isExact()) {
      long[] scaled = LongKernels.rescale(longs, from.scale(), type().scale());
      return scaled == null
          ? null
          : LongKernels.checked(type(), scaled, source.nulls(), source.size());
    } else if (from.kind() == TypeKind.DATE && to == TypeKind.TIMESTAMP) {
      long[] results = new long[source.size()];
      for (int i = 0; i < results.length; i++) {
        results[i] = longs.values()[i] * Interval.DAY;
      }
      return new LongVector(type(), results, source.nulls(), results.length);
    }
    return null;
  }

  private @Nullable Vector widenText(BytesVector text) {
    int size = text.size();
    int limit = type().precision() == DataType.UNBOUNDED ? Integer.MAX_VALUE : type().precision();
    byte[][] arrays = new byte[size][];
    int[] offsets = new int[size];
    int[] lengths = new int[size];
    for (int i = 0; i < size; i++) {
      arrays[i] = text.array(i);
      offsets[i] = text.offset(i);
      lengths[i] = text.length(i);
      if (lengths[i] > limit) {
        return null;
      }
    }
    return new BytesVector(type(), arrays, offsets, lengths, text.nulls(), size);
  }

  @Override
  public String describe(List<String> inputNames) {
    return "CAST(" + operands.get(0).describe(inputNames) + " AS " + type() + ")";
  }
}
