package io.atll.sql.exec;

import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import org.jspecify.annotations.Nullable;

/** Walks an operator's rows. It asks for few at first, since many readers stop early. */
final class BatchCursor implements RowCursor {
  private final Operator input;
  private int wanted;
  private Batch batch = Batch.of(0);
  private int position = -1;

  /** Starts by asking for {@code wanted} rows. */
  BatchCursor(Operator input, int wanted) {
    this.input = input;
    this.wanted = wanted;
  }

  @Override
  public boolean nextIfReady() {
    if (position + 1 >= batch.size()) {
      return false;
    }
    position++;
    return true;
  }

  @Override
  public boolean next() {
    if (nextIfReady()) {
      return true;
    }
    Batch following = input.next(wanted);
    if (following == null) {
      return false;
    }
    wanted = Operator.more(wanted);
    batch = following;
    position = 0;
    return true;
  }

  @Override
  public @Nullable Object value(int column) {
    return batch.column(column).get(position);
  }

  @Override
  public long peekInteger(int column) {
    return batch.column(column) instanceof LongVector longs
            && longs.type().kind().isInteger()
            && !longs.isNull(position)
        ? longs.values()[position]
        : Long.MIN_VALUE;
  }

  @Override
  public void close() {
    input.close();
  }

  /** The same rows, each boxed whole. */
  RowSource boxed() {
    return new RowSource() {
      @Override
      public @Nullable Object @Nullable [] next() {
        return BatchCursor.this.next() ? batch.row(position) : null;
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }
}
