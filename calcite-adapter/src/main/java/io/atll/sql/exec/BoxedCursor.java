package io.atll.sql.exec;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks the rows of a {@link RowSource}. */
public final class BoxedCursor implements RowCursor {
  private final RowSource source;
  private @Nullable Object @Nullable [] row;

  public BoxedCursor(RowSource source) {
    this.source = source;
  }

  @Override
  public boolean next() {
    row = source.next();
    return row != null;
  }

  @Override
  public @Nullable Object value(int column) {
    return Objects.requireNonNull(row)[column];
  }

  @Override
  public void close() {
    source.close();
  }
}
