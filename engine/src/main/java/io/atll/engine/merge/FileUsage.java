package io.atll.engine.merge;

import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.Extent;
import io.atll.engine.sstable.TableFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * How much of each file a version still covers with extents.
 *
 * <p>Splits, drops and moves leave files shared between slots. When one slot rewrites its part, the
 * rest keeps the whole file on disk, and the uncovered bytes are stranded.
 */
public final class FileUsage {
  private static final double INTACT = 0.95;
  private static final double MOSTLY_DEAD = 0.5;

  private final Map<TableFile, Long> covered = new HashMap<>();
  private final Set<TableFile> inLevel0 = new HashSet<>();

  public FileUsage(Version version) {
    for (Run run : version.l0()) {
      cover(run);
      run.extents().forEach(extent -> inLevel0.add(extent.file()));
    }
    for (Slot slot : version.slots()) {
      slot.runs().forEach(this::cover);
    }
  }

  /** The size of all the version's files. */
  public long fileBytes() {
    return covered.keySet().stream().mapToLong(TableFile::size).sum();
  }

  /** The stranded bytes in files that L0 still uses. */
  public long level0StrandedBytes() {
    return inLevel0.stream()
        .mapToLong(file -> Math.max(0, file.size() - covered.getOrDefault(file, 0L)))
        .sum();
  }

  /** The extent's share of the stranded bytes in its file, once L0 has let go of that file. */
  public long strandedBytes(Extent extent) {
    return isIntact(extent) || inLevel0.contains(extent.file())
        ? 0
        : (long) (extent.bytes() * (1 / liveShare(extent) - 1));
  }

  public boolean isMostlyDead(Extent extent) {
    return liveShare(extent) < MOSTLY_DEAD && !inLevel0.contains(extent.file());
  }

  boolean isIntact(Extent extent) {
    return liveShare(extent) >= INTACT;
  }

  private double liveShare(Extent extent) {
    return (double) covered.getOrDefault(extent.file(), extent.bytes()) / extent.file().size();
  }

  private void cover(Run run) {
    run.extents().forEach(extent -> covered.merge(extent.file(), extent.bytes(), Long::sum));
  }
}
