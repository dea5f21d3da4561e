package io.atll.sql.exec.aggregate;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates that keep the row with the best key, boxed: MIN, MAX and ANY_VALUE, whose key is
 * the value itself, and ARG_MIN and ARG_MAX. Text keys are held and compared as bytes, and nothing
 * is boxed for a row that loses.
 */
final class Choice extends Accumulator {
  private static final int BOX_BYTES = 48;

  private final AggregateFunction function;
  private final DataType type;
  private @Nullable Object[] keys = {};
  private @Nullable Object[] values = {};
  private long boxBytes;

  Choice(AggregateFunction function, DataType type) {
    this.function = function;
    this.type = type;
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    Vector given = arguments.column(arguments.width() - 1);
    for (int i = 0; i < given.size(); i++) {
      Object held = keys[groups[i]];
      if (!given.isNull(i) && (held == null || wins(compare(given, i, held)))) {
        Object key = given instanceof BytesVector slices ? slices.copy(i) : given.get(i);
        keep(groups[i], key, arguments.column(0).get(i));
      }
    }
  }

  @Override
  public void merge(int group, Accumulator source, int sourceGroup) {
    Choice other = (Choice) source;
    Object key = other.keys[sourceGroup];
    if (key != null && (keys[group] == null || wins(Values.compare(key, keys[group])))) {
      keep(group, key, other.values[sourceGroup]);
    }
  }

  @Override
  public Vector results(int from, int count) {
    VectorBuilder results = new VectorBuilder(type, count);
    for (int group = from; group < from + count; group++) {
      results.append(values[group]);
    }
    return results.build();
  }

  @Override
  public long retainedBytes() {
    return (long) Long.BYTES * keys.length + boxBytes;
  }

  @Override
  void resize(int groupCount) {
    keys = Arrays.copyOf(keys, groupCount);
    values = Arrays.copyOf(values, groupCount);
  }

  private static int compare(Vector given, int position, Object held) {
    if (given instanceof BytesVector slices && held instanceof byte[] bytes) {
      return slices.compare(position, bytes, 0, bytes.length);
    } else if (given instanceof DoubleVector doubles && held instanceof Double number) {
      return Values.compareDoubles(doubles.values()[position], number);
    }
    return Values.compare(given.get(position), held);
  }

  private boolean wins(int order) {
    return switch (function) {
      case MIN, ARG_MIN -> order < 0;
      case MAX, ARG_MAX -> order > 0;
      default -> false;
    };
  }

  private void keep(int group, @Nullable Object key, @Nullable Object value) {
    boxBytes += sizeOf(key) + sizeOf(value) - sizeOf(keys[group]) - sizeOf(values[group]);
    keys[group] = key;
    values[group] = value;
  }

  private static long sizeOf(@Nullable Object value) {
    if (value instanceof String text) {
      return BOX_BYTES + 2L * text.length();
    }
    return value instanceof byte[] bytes ? BOX_BYTES + bytes.length : value == null ? 0 : BOX_BYTES;
  }
}
