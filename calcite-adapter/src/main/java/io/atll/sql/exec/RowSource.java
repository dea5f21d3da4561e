package io.atll.sql.exec;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan node that gives boxed rows, one at a time and with no batch set-up. It follows
 * the protocol of {@link Operator}; each row is a new array, which the consumer may change.
 */
public interface RowSource extends AutoCloseable {
  /** The next row, or null at the end. */
  @Nullable Object @Nullable [] next();

  @Override
  void close();

  /** The same rows in batches. */
  default Operator batched(List<DataType> types) {
    return new Operator() {
      private boolean ended;

      @Override
      public @Nullable Batch next(int wanted) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        while (!ended && rows.size() < wanted) {
          @Nullable Object[] row = RowSource.this.next();
          ended = row == null;
          if (row != null) {
            rows.add(row);
          }
        }
        return rows.isEmpty() ? null : Batch.ofRows(types, rows);
      }

      @Override
      public void close() {
        RowSource.this.close();
      }
    };
  }
}
