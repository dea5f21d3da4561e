package io.atll.sql.vector;

import io.atll.engine.jit.Seam;
import io.atll.sql.type.DataType;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Some rows, as columns that are made on first use. Selecting rows or columns copies nothing, so a
 * column that is only needed after a filter is decoded only for the rows that passed.
 *
 * <p>A batch stays valid for as long as it is kept. Threads may share one: making a column has no
 * effect but the immutable vector, so at worst two of them make the same one.
 */
public abstract class Batch {
  /** The rows that an operator aims for in a batch. Nothing may rely on it as a bound. */
  public static final int MAX_ROWS = 1024;

  private static final BiFunction<Batch, Integer, Vector> LOAD =
      Seam.binary((batch, column) -> batch.load(column, null, batch.size));

  private final int size;
  private final @Nullable Vector[] columns;
  private final long storedBytes;

  protected Batch(int size, int width) {
    this(size, width, 0);
  }

  /** A batch over stored rows, so many bytes of which it keeps alive. */
  protected Batch(int size, int width, long storedBytes) {
    this(size, new Vector[width], storedBytes);
  }

  private Batch(int size, @Nullable Vector[] columns, long storedBytes) {
    this.size = size;
    this.columns = columns;
    this.storedBytes = storedBytes;
  }

  /** A batch of ready columns, each of the given size. */
  public static Batch of(int size, Vector... columns) {
    return new Batch(size, columns, 0) {
      @Override
      protected Vector load(int column, int @Nullable [] positions, int count) {
        throw new IllegalStateException("Every column is loaded");
      }
    };
  }

  /** A batch of one boxed row, which it keeps. */
  public static Batch ofRow(List<DataType> types, @Nullable Object[] row) {
    return ofRows(types, Collections.singletonList(row));
  }

  /** A batch in which every value is NULL. */
  public static Batch ofNulls(List<DataType> types, int size) {
    return new Batch(size, types.size()) {
      @Override
      protected Vector load(int column, int @Nullable [] positions, int count) {
        return Vector.constant(types.get(column), null, count);
      }
    };
  }

  /** A batch over boxed rows, which it keeps. */
  public static Batch ofRows(List<DataType> types, List<@Nullable Object[]> rows) {
    return new Batch(rows.size(), types.size()) {
      @Override
      protected Vector load(int column, int @Nullable [] positions, int count) {
        VectorBuilder builder = new VectorBuilder(types.get(column), count);
        for (int i = 0; i < count; i++) {
          builder.append(rows.get(positions == null ? i : positions[i])[column]);
        }
        return builder.build();
      }
    };
  }

  /**
   * Makes a column, or part of one.
   *
   * @param positions the rows wanted, in any order and with repeats; null for all of them
   * @param count how many positions there are, or the batch's size
   */
  protected abstract Vector load(int column, int @Nullable [] positions, int count);

  public final int size() {
    return size;
  }

  public final int width() {
    return columns.length;
  }

  /** The bytes of stored rows that the batch keeps alive, whichever of them it selects. */
  public final long storedBytes() {
    return storedBytes;
  }

  public final Vector column(int column) {
    Vector vector = columns[column];
    if (vector == null) {
      vector = LOAD.apply(this, column);
      columns[column] = vector;
    }
    return vector;
  }

  /** One row, boxed. */
  public final @Nullable Object[] row(int position) {
    @Nullable Object[] row = new Object[columns.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = column(i).get(position);
    }
    return row;
  }

  /** True for each row that has a NULL in any column; no array at all if no column has one. */
  public final boolean @Nullable [] anyNull() {
    boolean[] any = null;
    for (int column = 0; column < columns.length; column++) {
      boolean[] nulls = column(column).nulls();
      if (nulls != null && any != null) {
        any = any.clone();
        for (int i = 0; i < size; i++) {
          any[i] |= nulls[i];
        }
      } else if (nulls != null) {
        any = nulls;
      }
    }
    return any;
  }

  /** Whether no column tells a row of this batch from one of another; NULL equals NULL. */
  public final boolean sameRow(int position, Batch other, int otherPosition) {
    for (int i = 0; i < columns.length; i++) {
      if (column(i).compare(position, other.column(i), otherPosition) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The rows at the first {@code count} positions, which may repeat. It keeps the array. */
  public final Batch select(int[] positions, int count) {
    Batch source = this;
    return new Batch(count, width(), storedBytes) {
      @Override
      protected Vector load(int column, int @Nullable [] wanted, int wantedCount) {
        return source.part(column, compose(positions, wanted, wantedCount), wantedCount);
      }
    };
  }

  /** As {@link #select(int[], int)}, but a position of -1 gives a row of NULLs. */
  public final Batch selectOrNull(int[] positions, int count) {
    Batch source = this;
    return new Batch(count, width(), storedBytes) {
      @Override
      protected Vector load(int column, int @Nullable [] wanted, int wantedCount) {
        return source.column(column).gather(compose(positions, wanted, wantedCount), wantedCount);
      }
    };
  }

  /** The rows at all these positions. */
  public final Batch select(int[] positions) {
    return select(positions, positions.length);
  }

  /** The rows whose positions pass a test. */
  public final Batch where(IntPredicate test) {
    int[] positions = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (test.test(i)) {
        positions[count++] = i;
      }
    }
    return count == size ? this : select(positions, count);
  }

  /** A stretch of the rows. */
  public final Batch slice(int from, int count) {
    return count == size ? this : select(Selection.range(from, count));
  }

  /** Gives the rows in stretches of at most {@link #MAX_ROWS}, and then null. */
  public final Supplier<@Nullable Batch> slices() {
    return new Supplier<>() {
      private int from;

      @Override
      public @Nullable Batch get() {
        int count = Math.min(MAX_ROWS, size - from);
        from += count;
        return count == 0 ? null : slice(from - count, count);
      }
    };
  }

  /** Some of the columns, in the given order. */
  public final Batch project(int[] wanted) {
    Batch source = this;
    return new Batch(size, wanted.length, storedBytes) {
      @Override
      protected Vector load(int column, int @Nullable [] positions, int count) {
        return source.part(wanted[column], positions, count);
      }
    };
  }

  /** These columns and then those of another batch of the same size. */
  public final Batch beside(Batch right) {
    Batch left = this;
    return new Batch(size, width() + right.width(), storedBytes + right.storedBytes) {
      @Override
      protected Vector load(int column, int @Nullable [] positions, int count) {
        return column < left.width()
            ? left.part(column, positions, count)
            : right.part(column - left.width(), positions, count);
      }
    };
  }

  /** A column, or part of one, as {@link #load} would give it. */
  public final Vector part(int column, int @Nullable [] positions, int count) {
    if (positions == null) {
      return column(column);
    }
    Vector whole = columns[column];
    return whole == null ? load(column, positions, count) : whole.gather(positions, count);
  }

  private static int[] compose(int[] positions, int @Nullable [] wanted, int count) {
    return wanted == null ? positions : Selection.compose(positions, wanted, count);
  }
}
