package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import org.jspecify.annotations.Nullable;

/** Boxed values: UUIDs, intervals, and decimals that have no fixed scale or do not fit a long. */
public final class ObjectVector extends Vector {
  private final @Nullable Object[] values;

  /** A null element is a NULL. */
  public ObjectVector(DataType type, @Nullable Object[] values, int size) {
    this(type, values, nullsOf(values, size), size);
  }

  ObjectVector(DataType type, @Nullable Object[] values, boolean @Nullable [] nulls, int size) {
    super(type, nulls, size);
    this.values = values;
  }

  @Override
  public ObjectVector gather(int[] positions, int count) {
    @Nullable Object[] gathered = new Object[count];
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      if (position >= 0) {
        gathered[i] = values[position];
      }
    }
    return new ObjectVector(type(), gathered, count);
  }

  @Override
  @Nullable Object box(int position) {
    return values[position];
  }

  private static boolean @Nullable [] nullsOf(@Nullable Object[] values, int size) {
    boolean[] nulls = null;
    for (int i = 0; i < size; i++) {
      if (values[i] == null) {
        if (nulls == null) {
          nulls = new boolean[size];
        }
        nulls[i] = true;
      }
    }
    return nulls;
  }
}
