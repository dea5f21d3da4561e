package io.atll.sql.exec.hash;

import io.atll.sql.spill.Workspace;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes each distinct row once. While memory lasts a new row passes as it arrives; after that,
 * rows that it does not know are put aside, and come from {@link #nextDeferred} at the end.
 */
public final class Deduplicator implements AutoCloseable {
  private final List<DataType> types;
  private final Workspace workspace;
  private final Workspace.Reservation memory;
  private final int depth;
  private KeyTable seen;
  private @Nullable Partitions deferred;
  private int nextPart;
  private Supplier<@Nullable Batch> partRows = () -> null;
  private @Nullable Deduplicator inner;

  public Deduplicator(List<DataType> types, Workspace workspace) {
    this(types, workspace, 0);
  }

  private Deduplicator(List<DataType> types, Workspace workspace, int depth) {
    this.types = types;
    this.workspace = workspace;
    this.memory = workspace.reserve();
    this.depth = depth;
    this.seen = new KeyTable(types);
  }

  /** Those of the rows that are known to be new, which may be none. */
  public Batch add(Batch rows) {
    if (deferred != null) {
      Batch unknown = seen.absent(rows);
      deferred.add(unknown, unknown);
      return rows.slice(0, 0);
    }
    Batch fresh = seen.addNew(rows);
    if (!memory.resize(seen.retainedBytes())) {
      deferred = new Partitions(types, workspace, depth);
    }
    return fresh;
  }

  /** After the last {@link #add}: more distinct rows, perhaps none at a time, and then null. */
  public @Nullable Batch nextDeferred() {
    if (deferred == null) {
      return null;
    }
    if (inner == null) {
      deferred.finish();
      seen = new KeyTable(types);
      memory.close();
    } else {
      Batch rows = partRows.get();
      Batch fresh = rows != null ? inner.add(rows) : inner.nextDeferred();
      if (fresh != null) {
        return fresh;
      }
      inner.close();
    }
    if (nextPart == Partitions.COUNT) {
      close();
      return null;
    }
    partRows = deferred.part(nextPart++).reader();
    inner = new Deduplicator(types, workspace, depth + 1);
    return nextDeferred();
  }

  @Override
  public void close() {
    memory.close();
    if (inner != null) {
      inner.close();
    }
    if (deferred != null) {
      deferred.close();
      deferred = null;
    }
  }
}
