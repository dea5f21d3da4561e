package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import org.jspecify.annotations.Nullable;

/** REAL and DOUBLE values. */
public final class DoubleVector extends Vector {
  private final double[] values;

  public DoubleVector(DataType type, double[] values, boolean @Nullable [] nulls, int size) {
    super(type, nulls, size);
    this.values = values;
  }

  public double[] values() {
    return values;
  }

  @Override
  public DoubleVector gather(int[] positions, int count) {
    double[] gathered = new double[count];
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      if (position >= 0) {
        gathered[i] = values[position];
      }
    }
    return new DoubleVector(type(), gathered, gatherNulls(positions, count), count);
  }

  @Override
  Object box(int position) {
    return values[position];
  }
}
