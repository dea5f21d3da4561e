package io.atll.sql.exec.aggregate;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.Arrays;

/** The aggregates whose state is one value of an input that always fits a long. */
final class LongReduction extends Accumulator {
  private final AggregateFunction function;
  private final DataType type;
  private long[] values = {};
  private boolean[] present = {};

  LongReduction(AggregateFunction function, DataType type) {
    this.function = function;
    this.type = type;
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    // Any other vector is of bare NULLs.
    if (arguments.column(0) instanceof LongVector vector) {
      long[] given = vector.values();
      for (int i = 0; i < vector.size(); i++) {
        if (!vector.isNull(i)) {
          addValue(groups[i], given[i]);
        }
      }
    }
  }

  @Override
  public void merge(int group, Accumulator source, int sourceGroup) {
    LongReduction other = (LongReduction) source;
    if (other.present[sourceGroup]) {
      addValue(group, other.values[sourceGroup]);
    }
  }

  @Override
  public Vector results(int from, int count) {
    VectorBuilder results = new VectorBuilder(type, count);
    for (int group = from; group < from + count; group++) {
      if (present[group]) {
        results.appendLong(values[group]);
      } else {
        results.appendNull();
      }
    }
    return results.build();
  }

  @Override
  public long retainedBytes() {
    return (Long.BYTES + 1L) * values.length;
  }

  @Override
  void resize(int groupCount) {
    values = Arrays.copyOf(values, groupCount);
    present = Arrays.copyOf(present, groupCount);
  }

  private void addValue(int group, long value) {
    values[group] = present[group] ? combine(values[group], value) : value;
    present[group] = true;
  }

  private long combine(long held, long value) {
    return switch (function) {
      case MIN -> Math.min(held, value);
      case MAX -> Math.max(held, value);
      case BOOL_AND, BIT_AND -> held & value;
      case BOOL_OR, BIT_OR -> held | value;
      case BIT_XOR -> held ^ value;
      default -> held;
    };
  }
}
