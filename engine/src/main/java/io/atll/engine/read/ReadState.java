package io.atll.engine.read;

import io.atll.engine.manifest.PinnedVersion;
import io.atll.engine.manifest.References;
import io.atll.engine.slot.Version;
import java.util.List;
import java.util.Set;

/** The memtables and the version that together held every commit at one time. Immutable. */
final class ReadState {
  /** Newest first. */
  final List<LoggedMemtable> memtables;

  final Version version;
  private final PinnedVersion pin;
  private final Set<LoggedMemtable> flushed;
  private final References references = new References();

  /** Takes over a pin. A memtable leaves {@code flushed} with its last reader. */
  ReadState(List<LoggedMemtable> memtables, PinnedVersion pin, Set<LoggedMemtable> flushed) {
    this.memtables = List.copyOf(memtables);
    this.pin = pin;
    this.flushed = flushed;
    version = pin.version();
    memtables.forEach(LoggedMemtable::retain);
  }

  ReadState withMemtables(List<LoggedMemtable> others) {
    return new ReadState(others, pin.retain(), flushed);
  }

  boolean tryRetain() {
    return references.tryAcquire();
  }

  void retain() {
    references.acquire();
  }

  void release() {
    if (references.release()) {
      pin.close();
      for (LoggedMemtable memtable : memtables) {
        if (memtable.release()) {
          flushed.remove(memtable);
        }
      }
    }
  }
}
