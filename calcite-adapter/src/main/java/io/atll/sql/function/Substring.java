package io.atll.sql.function;

import com.google.common.math.LongMath;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Call;
import io.atll.sql.expression.Expression;
import io.atll.sql.expression.Inputs;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Texts;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code substring} and {@code substr}, of text or binary. A negative start lies before the first
 * character in the standard's {@code substring}, and counts from the end in {@code substr}.
 */
final class Substring extends Call {
  Substring(String name, List<Expression> arguments) {
    super(
        name,
        arguments.get(0).type().kind().isText() ? DataType.VARCHAR : DataType.VARBINARY,
        arguments,
        Mode.STRICT,
        a -> cut(a, name.equals("substr")));
  }

  private static Object cut(Arguments arguments, boolean fromEnd) {
    Object value = arguments.get(0);
    int size = value instanceof String text ? Texts.length(text) : ((byte[]) value).length;
    long length = arguments.integer(2, Long.MAX_VALUE);
    if (length < 0) {
      throw new SqlError(SqlState.SUBSTRING_ERROR, "A substring cannot have length " + length);
    }
    long start = arguments.integer(1);
    long first = fromEnd && start < 0 ? size + start : LongMath.saturatedSubtract(start, 1);
    long end = arguments.count() == 2 ? size : LongMath.saturatedAdd(first, length);
    int from = (int) Math.max(0, Math.min(size, first));
    int to = (int) Math.max(from, Math.min(size, end));
    if (value instanceof String text) {
      int offset = Texts.advance(text, 0, from);
      return text.substring(offset, Texts.advance(text, offset, to - from));
    }
    return Arrays.copyOfRange((byte[]) value, from, to);
  }

  /** With a fixed start and length, the results are slices of the same arrays. */
  @Override
  protected @Nullable Vector kernel(Inputs inputs) {
    Object count = inputs.count() == 2 ? Long.valueOf(Long.MAX_VALUE) : inputs.scalar(2);
    if (!(inputs.scalar(1) instanceof Long start && count instanceof Long length)
        || start < 1
        || length < 0
        || !type().kind().isText()) {
      return null;
    }
    BytesVector texts = (BytesVector) inputs.vector(0);
    int size = inputs.size();
    byte[][] arrays = new byte[size][];
    int[] offsets = new int[size];
    int[] lengths = new int[size];
    for (int i = 0; i < size; i++) {
      int end = texts.offset(i) + texts.length(i);
      arrays[i] = texts.array(i);
      offsets[i] = Utf8.advance(arrays[i], texts.offset(i), end, start - 1);
      lengths[i] = Utf8.advance(arrays[i], offsets[i], end, length) - offsets[i];
    }
    return new BytesVector(type(), arrays, offsets, lengths, texts.nulls(), size);
  }
}
