package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import java.util.List;

/** Collects rows into one batch of any size, with a {@link VectorBuilder} for each column. */
public final class BatchBuilder {
  private final VectorBuilder[] columns;
  private int size;

  public BatchBuilder(List<DataType> types) {
    columns = new VectorBuilder[types.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = new VectorBuilder(types.get(i), 0);
    }
  }

  public int size() {
    return size;
  }

  public void append(Batch batch) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].appendAll(batch.column(i));
    }
    size += batch.size();
  }

  public void append(Batch batch, int position) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].append(batch.column(i), position);
    }
    size++;
  }

  /** The rows so far. More may be appended afterwards. */
  public Batch build() {
    Vector[] vectors = new Vector[columns.length];
    for (int i = 0; i < columns.length; i++) {
      vectors[i] = columns[i].build();
    }
    return Batch.of(size, vectors);
  }

  /** An estimate of the heap that the rows take. */
  public long retainedBytes() {
    long bytes = 0;
    for (VectorBuilder column : columns) {
      bytes += column.retainedBytes();
    }
    return bytes;
  }
}
