package io.atll.sql.exec.set;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.hash.Hashes;
import io.atll.sql.exec.hash.KeyTable;
import io.atll.sql.spill.RowStore;
import io.atll.sql.spill.Workspace;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Every row that a recursive UNION has given, against which each round is checked.
 *
 * <p>Rows go in a hash table until memory is full, and from then on into a {@link RowStore}. A
 * round is checked against the store by reading it through, once for each memory's worth of the
 * round's rows; a Bloom filter spares that to most rounds of a long, thin recursion.
 */
final class SeenRows implements AutoCloseable {
  private static final int FILTER_BITS_LOG = 25;
  private static final int FILTER_PROBES = 4;

  private final List<DataType> types;
  private final Execution execution;
  private final Workspace.Reservation memory;
  private final KeyTable table;
  private final RowStore overflow;
  private final BitSet filter = new BitSet();
  private boolean full;

  SeenRows(List<DataType> types, Execution execution) {
    this.types = types;
    this.execution = execution;
    this.memory = execution.workspace().reserve();
    this.table = new KeyTable(types);
    this.overflow = new RowStore(types, execution.workspace());
  }

  /** The rows of a round that were not seen before, each once. They count as seen from then on. */
  Operator unseen(Operator round) {
    return new Operator() {
      private Supplier<@Nullable Batch> ready = () -> null;
      private boolean ended;

      @Override
      public @Nullable Batch next(int wanted) {
        Batch batch;
        while ((batch = ready.get()) == null && !ended) {
          ready = (full ? pastMemory() : inMemory(round.next(wanted))).slices();
        }
        return batch;
      }

      @Override
      public void close() {
        round.close();
      }

      private Batch inMemory(@Nullable Batch rows) {
        if (rows == null) {
          ended = true;
          return Batch.of(0);
        }
        Batch fresh = table.addNew(rows);
        full = !memory.resize(table.retainedBytes());
        return fresh;
      }

      private Batch pastMemory() {
        KeyTable candidates = new KeyTable(types);
        try (Workspace.Reservation share = execution.workspace().reserve()) {
          do {
            Batch rows = round.next();
            ended = rows == null;
            if (rows != null) {
              candidates.add(table.absent(rows));
            }
          } while (!ended && share.resize(candidates.retainedBytes()));
          return addToOverflow(candidates);
        }
      }
    };
  }

  @Override
  public void close() {
    memory.close();
    overflow.close();
  }

  /** Stores the candidates that are not stored yet, and returns them. */
  private Batch addToOverflow(KeyTable candidates) {
    Batch rows = candidates.keys();
    boolean mayBeStored = false;
    for (long hash : Hashes.of(rows)) {
      mayBeStored |= addToFilter(hash);
    }
    boolean[] stored =
        mayBeStored
            ? candidates.presentIn(overflow, execution.workspace())
            : new boolean[rows.size()];
    Batch fresh = rows.where(i -> !stored[i]);
    overflow.append(fresh);
    return fresh;
  }

  /** Returns whether the filter held the hash already. */
  private boolean addToFilter(long hash) {
    boolean held = true;
    for (int probe = 0; probe < FILTER_PROBES; probe++) {
      int bit = (int) (Hashes.mix(hash, probe) >>> (Long.SIZE - FILTER_BITS_LOG));
      held &= filter.get(bit);
      filter.set(bit);
    }
    return held;
  }
}
