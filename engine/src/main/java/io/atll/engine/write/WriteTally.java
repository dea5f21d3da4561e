package io.atll.engine.write;

import io.atll.engine.entry.Entry;
import io.atll.engine.slot.GuardTable;
import io.atll.engine.slot.Slot;
import org.jspecify.annotations.Nullable;

/** Counts the changes of a commit into the write heat of their slots. */
final class WriteTally {
  private final GuardTable guards;
  private @Nullable Slot slot;
  private int changes;

  WriteTally(GuardTable guards) {
    this.guards = guards;
  }

  /** Staged changes come in key order, so most fall in the slot of the one before. */
  void count(Entry change) {
    if (slot == null || !change.isIn(slot.range())) {
      report();
      slot =
          guards
              .slots()
              .get(guards.indexFor(change.keyArray(), change.keyOffset(), change.keyLength()));
    }
    changes++;
  }

  void report() {
    if (slot != null) {
      slot.heat().recordWrites(changes);
      changes = 0;
    }
  }
}
