package io.atll.engine.recovery;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.log.Replay;
import io.atll.engine.manifest.PinnedVersion;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.slot.Checkpoint;
import io.atll.engine.slot.Run;
import io.atll.engine.sstable.Extent;
import io.atll.engine.sstable.TableFile;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what is wrong with the files of an open database. */
public final class IntegrityCheck {
  private final VersionSet versions;
  private final Set<String> problems = new LinkedHashSet<>();

  public IntegrityCheck(VersionSet versions) {
    this.versions = versions;
  }

  /** Checks that the logs, which must be at rest, give every commit through a sequence number. */
  public void checkLogs(long lastSequence) {
    Checkpoint start = versions.current().checkpoint().closedAt(lastSequence);
    passes(() -> Replay.read(versions.directory(), start, log -> (entry, sequence) -> {}));
  }

  /** Checks the manifest, every table file, and that each extent is what the manifest says. */
  public void checkTree(Runnable checkCancelled) {
    passes(versions::verify);
    try (PinnedVersion pin = versions.pin()) {
      Set<TableFile> intact = new HashSet<>();
      for (TableFile file : pin.version().files()) {
        if (passes(() -> file.verify(checkCancelled))) {
          intact.add(file);
        }
      }
      checkExtents(pin.version().l0(), KeyRange.ALL, intact);
      pin.version().slots().forEach(slot -> checkExtents(slot.runs(), slot.range(), intact));
    }
  }

  public List<String> problems() {
    return List.copyOf(problems);
  }

  private void checkExtents(List<Run> runs, KeyRange guards, Set<TableFile> intact) {
    for (Run run : runs) {
      for (Extent extent : run.extents()) {
        String where = "The extent " + extent.range() + " of " + extent.file().describe();
        if (!guards.encloses(extent.range())) {
          problems.add(where + " crosses a guard");
        } else if (intact.contains(extent.file()) && !extent.matchesFile()) {
          problems.add(where + " does not hold the keys that the manifest counts");
        }
      }
    }
  }

  private boolean passes(Runnable check) {
    try {
      check.run();
      return true;
    } catch (StorageException e) {
      if (e.reason() == StorageException.Reason.CLOSED) {
        throw e;
      }
      problems.add(String.valueOf(e.getMessage()));
      return false;
    }
  }
}
