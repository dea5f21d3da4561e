package io.atll.engine.compaction;

import io.atll.engine.slot.Run;

/**
 * The size of a run, or of what is left in L0 of one flush.
 *
 * @param entries of every kind, tombstones included
 */
public record RunStatus(long id, int extents, long bytes, long entries, long tombstones) {
  static RunStatus of(Run run) {
    return new RunStatus(
        run.id(), run.extents().size(), run.bytes(), run.entries(), run.tombstones());
  }
}
