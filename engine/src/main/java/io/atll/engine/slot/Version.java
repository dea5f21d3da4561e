package io.atll.engine.slot;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.KeyRange;
import io.atll.engine.codec.Bytes;
import io.atll.engine.heat.Heat;
import io.atll.engine.heat.SlotHeat;
import io.atll.engine.sstable.Extent;
import io.atll.engine.sstable.TableFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything on disk below the memtables, at one moment: what the manifest stores.
 *
 * <p>For any key, the newest entry is the first found in L0 and then in its slot's runs.
 *
 * @param l0 runs that may span slots, newest first, none of them empty
 * @param nextSlotId never given to a slot yet
 * @param nextRunId never given to a run yet
 * @param drops ranges dropped so lately that a running merge may not know; not stored
 */
public record Version(
    List<Run> l0,
    GuardTable guards,
    Map<String, String> storedOptions,
    Checkpoint checkpoint,
    long nextSlotId,
    long nextRunId,
    List<Drop> drops) {

  /** A range that the commit with this sequence number dropped. */
  public record Drop(long sequence, KeyRange range) {}

  public Version {
    l0 = l0.stream().filter(run -> !run.isEmpty()).toList();
    storedOptions = Map.copyOf(storedOptions);
    drops = List.copyOf(drops);
  }

  /** One slot for all keys, and no data. */
  public static Version empty() {
    Slot only = new Slot(1, KeyRange.ALL, true, 0, new SlotHeat(Heat.COLD), List.of());
    return new Version(
        List.of(), new GuardTable(List.of(only)), Map.of(), Checkpoint.START, 2, 1, List.of());
  }

  public List<Slot> slots() {
    return guards.slots();
  }

  public Set<TableFile> files() {
    Set<TableFile> files = new LinkedHashSet<>();
    Stream.concat(l0.stream(), slots().stream().flatMap(slot -> slot.runs().stream()))
        .forEach(run -> run.extents().forEach(extent -> files.add(extent.file())));
    return files;
  }

  public Version withStoredOptions(Map<String, String> options) {
    return new Version(l0, guards, options, checkpoint, nextSlotId, nextRunId, drops);
  }

  public Version withCheckpoint(Checkpoint newCheckpoint) {
    return new Version(l0, guards, storedOptions, newCheckpoint, nextSlotId, nextRunId, drops);
  }

  /** Replaces the slot that has the same range. */
  public Version withSlot(Slot slot) {
    return withTree(l0, guards.with(slot), 0, 0);
  }

  /**
   * Puts a run on top of L0. Its extents are cut at the guards that commits asked for, so that
   * reads pass it by between those where it has no key.
   */
  public Version withL0Run(List<Extent> extents) {
    List<Run> runs = new ArrayList<>(l0);
    List<Extent> parts = new ArrayList<>();
    for (Extent extent : extents) {
      for (Extent rest = extent; rest != null; ) {
        byte[] boundary = guards.boundaryAfter(rest.range().from());
        parts.add(requireNonNull(rest.clip(new KeyRange(Bytes.EMPTY, boundary))));
        rest = boundary == null ? null : rest.clip(new KeyRange(boundary, null));
      }
    }

    runs.add(0, new Run(nextRunId, parts));
    return withTree(runs, guards, 0, 1);
  }

  /**
   * Makes a slot start at a key. The lower half keeps the id, and both keep heat and pin.
   *
   * @param boundary whether a commit asks for the guard; then a half with no data starts afresh
   */
  public Version split(byte[] key, boolean boundary) {
    Slot slot = guards.slotFor(key);
    if (Arrays.equals(slot.guard(), key)) {
      return boundary && !slot.boundary() ? withSlot(slot.asBoundary()) : this;
    }
    KeyRange upperRange = new KeyRange(key, slot.range().to());
    Slot lower = slot.endingAt(key);
    Slot upper =
        new Slot(
            nextSlotId,
            upperRange,
            boundary,
            slot.pin(),
            slot.heat().fork(),
            slot.runsIn(upperRange));
    if (boundary && upper.runs().isEmpty()) {
      upper = new Slot(nextSlotId, upperRange, true, 0, new SlotHeat(Heat.COLD), List.of());
    }
    return withTree(l0, guards.with(lower.withRuns(slot.runsIn(lower.range())), upper), 1, 0);
  }

  /**
   * Removes the guard at a key, other than the first. The slot before it keeps its id, heat and
   * pin, and the runs of the two pair up from the oldest, under new ids.
   */
  public Version join(byte[] guard) {
    Slot upper = guards.slotFor(guard);
    Slot lower = slots().get(guards.indexFor(guard) - 1);
    int count = Math.max(lower.runs().size(), upper.runs().size());
    List<Run> runs = new ArrayList<>();
    for (int depth = count; depth > 0; depth--) {
      List<Extent> extents = new ArrayList<>();
      for (List<Run> side : List.of(lower.runs(), upper.runs())) {
        if (depth <= side.size()) {
          extents.addAll(side.get(side.size() - depth).extents());
        }
      }
      runs.add(new Run(nextRunId + depth - 1, extents));
    }
    return withTree(l0, guards.with(lower.endingAt(upper.range().to()).withRuns(runs)), 0, count);
  }

  /**
   * Swaps the inputs of a merge for its output, whatever flushes, guards and drops have come since
   * it began. No other merge or join may have touched the range meanwhile.
   *
   * @param base the version that the merge read, which must still be pinned
   * @param range the keys that were merged: a slot of {@code base}
   * @param inputs ids of runs that are neighbours in age within the range, in L0 or the slot; an L0
   *     run loses only the range
   * @param output in key order; it may reuse extents of the inputs
   */
  public Version replace(Version base, KeyRange range, Set<Long> inputs, List<Extent> output) {
    Run merged = new Run(nextRunId, output);
    for (Drop drop : drops) {
      if (drop.sequence > base.checkpoint.sequence()) {
        merged = merged.without(drop.range);
      }
    }
    UnaryOperator<Run> consume = run -> inputs.contains(run.id()) ? run.without(range) : run;
    List<Slot> edited = new ArrayList<>();
    for (Slot slot : guards.overlapping(range)) {
      List<Run> runs = new ArrayList<>(slot.runs());
      int place =
          IntStream.range(0, runs.size())
              .filter(i -> inputs.contains(runs.get(i).id()))
              .findFirst()
              .orElse(0);
      runs.replaceAll(consume);
      runs.add(place, merged.clip(slot.range()));
      edited.add(slot.withRuns(runs));
    }
    GuardTable table = guards.with(edited.toArray(new Slot[0]));
    return withTree(l0.stream().map(consume).toList(), table, 0, 1);
  }

  /** Cuts a range out of every run, and removes the guards in it whose slots that leaves empty. */
  public Version drop(Drop drop) {
    UnaryOperator<Run> cut = run -> run.without(drop.range);
    List<Slot> kept = new ArrayList<>();
    for (Slot before : slots()) {
      Slot slot = before.withRuns(before.runs().stream().map(cut).toList());
      int last = kept.size() - 1;
      if (last >= 0 && slot.runs().isEmpty() && drop.range.contains(slot.guard())) {
        kept.set(last, kept.get(last).endingAt(slot.range().to()));
      } else {
        kept.add(slot);
      }
    }
    return withTree(l0.stream().map(cut).toList(), new GuardTable(kept), 0, 0)
        .withDrops(Stream.concat(drops.stream(), Stream.of(drop)).toList());
  }

  /** Forgets the drops that every running merge has seen. */
  public Version forgetDropsThrough(long sequence) {
    return withDrops(drops.stream().filter(drop -> drop.sequence > sequence).toList());
  }

  private Version withDrops(List<Drop> newDrops) {
    return new Version(l0, guards, storedOptions, checkpoint, nextSlotId, nextRunId, newDrops);
  }

  private Version withTree(List<Run> newL0, GuardTable newGuards, int slotIds, int runIds) {
    return new Version(
        newL0,
        newGuards,
        storedOptions,
        checkpoint,
        nextSlotId + slotIds,
        nextRunId + runIds,
        drops);
  }
}
