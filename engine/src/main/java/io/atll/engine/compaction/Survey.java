package io.atll.engine.compaction;

import io.atll.engine.heat.SlotHeat;
import io.atll.engine.manifest.PinnedVersion;
import io.atll.engine.merge.FileUsage;
import io.atll.engine.option.Option;
import io.atll.engine.policy.FanOut;
import io.atll.engine.policy.SlotShape;
import io.atll.engine.policy.TreeShape;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the current version into the shape that policy reads. Guarded by the scheduler's lock. */
final class Survey {
  private static final long QUIET_AFTER_WRITE_NANOS = 1_000_000_000L;
  private static final long QUIET_AFTER_FLUSH_NANOS = 30_000_000_000L;

  private final Surroundings engine;
  private Map<Long, SlotRecord> records = Map.of();
  private @Nullable Version measured;
  private long fileBytes;
  private long level0StrandedBytes;

  private long writes;
  private long wroteAt;
  private long newestLevel0Run;
  private long flushedAt;

  Survey(Surroundings engine) {
    this.engine = engine;
    wroteAt = engine.clock().nanos();
    flushedAt = wroteAt;
  }

  /** Looks at the current version. Until the next call, the other methods speak of that one. */
  @SuppressWarnings(
      "ReferenceEquality") // Versions are immutable, so the same one needs no new look.
  TreeShape take() {
    Version version;
    try (PinnedVersion pinned = engine.versions().pin()) {
      version = pinned.version();
      if (version != measured) {
        measure(version);
      }
    }
    boolean quiet = isQuiet(version);
    long credit = engine.options().get(Option.LEVEL_CREDIT);
    long written = engine.bytesCommitted();
    List<SlotShape> shapes = new ArrayList<>();
    for (SlotRecord record : records.values()) {
      SlotHeat heat = record.slot().heat();
      heat.setKMax(FanOut.kMax(heat.level(), record.slot().pin(), heat.kMax(), engine.options()));
      record.earnCredit(credit, quiet);
      shapes.add(record.shape(written));
    }
    return new TreeShape(
        shapes, version.l0().size(), level0Bytes(version), level0StrandedBytes, quiet);
  }

  Version version() {
    return Objects.requireNonNull(measured);
  }

  SlotRecord record(long slotId) {
    return Objects.requireNonNull(records.get(slotId));
  }

  Set<Long> slotIds() {
    return records.keySet();
  }

  /** The size of every table file, in L0 and below. */
  long fileBytes() {
    return fileBytes;
  }

  static long level0Bytes(Version version) {
    return version.l0().stream().mapToLong(Run::bytes).sum();
  }

  private void measure(Version version) {
    FileUsage usage = new FileUsage(version);
    Map<Long, SlotRecord> next = new LinkedHashMap<>();
    long mergedWholeAt = 0;
    for (Slot slot : version.slots()) {
      SlotRecord record = records.get(slot.id());
      if (record == null) {
        // A new slot is the upper half of the one before it.
        record = new SlotRecord(slot, mergedWholeAt);
      }
      record.measure(slot, version.l0(), usage);
      mergedWholeAt = record.mergedWholeAt();
      next.put(slot.id(), record);
    }
    records = next;
    fileBytes = usage.fileBytes();
    level0StrandedBytes = usage.level0StrandedBytes();
    measured = version;
  }

  private boolean isQuiet(Version version) {
    long now = engine.clock().nanos();
    long count = engine.telemetry().writes().operations();
    if (count != writes) {
      writes = count;
      wroteAt = now;
    }
    if (!version.l0().isEmpty() && version.l0().get(0).id() > newestLevel0Run) {
      newestLevel0Run = version.l0().get(0).id();
      flushedAt = now;
    }
    return now - wroteAt >= QUIET_AFTER_WRITE_NANOS || now - flushedAt >= QUIET_AFTER_FLUSH_NANOS;
  }
}
