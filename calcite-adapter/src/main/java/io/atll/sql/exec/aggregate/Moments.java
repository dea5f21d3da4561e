package io.atll.sql.exec.aggregate;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of one DOUBLE variable, or of a pair (y, x). It keeps means and sums of squared
 * deviations, updated as Welford and Chan do, since sums of squares cancel ruinously.
 */
final class Moments extends Accumulator {
  private static final int COUNT = 0;
  private static final int MEAN_X = 1;
  private static final int MEAN_Y = 2;
  private static final int XX = 3;
  private static final int YY = 4;
  private static final int XY = 5;
  private static final int WIDTH = 6;

  private final AggregateFunction function;
  private final DataType type;
  private double[] state = {};

  Moments(AggregateFunction function, DataType type) {
    this.function = function;
    this.type = type;
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    DoubleVector ys = (DoubleVector) arguments.column(0);
    DoubleVector xs = (DoubleVector) arguments.column(arguments.width() - 1);
    double[] row = new double[WIDTH];
    row[COUNT] = 1;
    for (int i = 0; i < ys.size(); i++) {
      if (!ys.isNull(i) && !xs.isNull(i)) {
        row[MEAN_X] = xs.values()[i];
        row[MEAN_Y] = ys.values()[i];
        combine(groups[i] * WIDTH, row, 0);
      }
    }
  }

  @Override
  public void merge(int group, Accumulator source, int sourceGroup) {
    combine(group * WIDTH, ((Moments) source).state, sourceGroup * WIDTH);
  }

  @Override
  public Vector results(int from, int count) {
    return boxed(type, from, count, group -> result(group * WIDTH));
  }

  @Override
  public long retainedBytes() {
    return (long) Double.BYTES * state.length;
  }

  @Override
  void resize(int groupCount) {
    state = Arrays.copyOf(state, groupCount * WIDTH);
  }

  private void combine(int at, double[] other, int from) {
    double added = other[from + COUNT];
    if (added == 0) {
      return;
    }
    double share = added / (state[at + COUNT] + added);
    double weight = state[at + COUNT] * share;
    double stepX = other[from + MEAN_X] - state[at + MEAN_X];
    double stepY = other[from + MEAN_Y] - state[at + MEAN_Y];
    state[at + COUNT] += added;
    state[at + MEAN_X] += stepX * share;
    state[at + MEAN_Y] += stepY * share;
    state[at + XX] += other[from + XX] + weight * stepX * stepX;
    state[at + YY] += other[from + YY] + weight * stepY * stepY;
    state[at + XY] += other[from + XY] + weight * stepX * stepY;
  }

  private @Nullable Double result(int at) {
    double count = state[at + COUNT];
    double xx = state[at + XX];
    double yy = state[at + YY];
    double xy = state[at + XY];
    boolean defined =
        switch (function) {
          case REGR_COUNT -> true;
          case VAR_SAMP, STDDEV_SAMP, COVAR_SAMP -> count > 1;
          case REGR_SLOPE, REGR_INTERCEPT, REGR_R2 -> xx != 0;
          case CORR -> xx != 0 && yy != 0;
          default -> count > 0;
        };
    if (!defined) {
      return null;
    }
    return switch (function) {
      case VAR_POP, COVAR_POP -> xy / count;
      case VAR_SAMP, COVAR_SAMP -> xy / (count - 1);
      case STDDEV_POP -> Math.sqrt(xx / count);
      case STDDEV_SAMP -> Math.sqrt(xx / (count - 1));
      case CORR -> Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy)));
      case REGR_COUNT -> count;
      case REGR_AVGX -> state[at + MEAN_X];
      case REGR_AVGY -> state[at + MEAN_Y];
      case REGR_SXX -> xx;
      case REGR_SYY -> yy;
      case REGR_SXY -> xy;
      case REGR_SLOPE -> xy / xx;
      case REGR_INTERCEPT -> state[at + MEAN_Y] - state[at + MEAN_X] * xy / xx;
      case REGR_R2 -> yy == 0 ? 1 : xy * xy / (xx * yy);
      default -> throw new IllegalStateException(function + " is not a statistic");
    };
  }
}
