package io.atll.engine.merge;

import io.atll.engine.api.KeyRange;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.Extent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How some neighbouring runs of one slot become one run.
 *
 * <p>An extent that overlaps no other input goes into the new run as it is. So a load in key order
 * is written once, by its flush.
 *
 * @param inputs newest first, clipped to the slot
 * @param steps in key order
 * @param bottom whether nothing older lies beneath the inputs, so that tombstones can go
 */
public record MergePlan(KeyRange range, List<Run> inputs, List<Step> steps, boolean bottom) {
  /** One stretch of the output. */
  public sealed interface Step {}

  /** An extent that is kept. */
  public record Move(Extent extent) implements Step {}

  /** A range that is merged into new files, and the size of its input. */
  public record Rewrite(KeyRange range, long bytes, long entries) implements Step {}

  /**
   * Merges a slot's part of L0 with its newest runs.
   *
   * @param leastMoved smaller extents are rewritten, or they would pile up as tiny files
   */
  public static MergePlan newest(Version base, Slot slot, int runs, long leastMoved) {
    List<Run> inputs = new ArrayList<>();
    for (Run run : base.l0()) {
      Run part = run.clip(slot.range());
      if (!part.isEmpty()) {
        inputs.add(part);
      }
    }
    inputs.addAll(slot.runs().subList(0, runs));
    boolean bottom = runs == slot.runs().size();
    FileUsage usage = new FileUsage(base);
    List<Step> steps =
        steps(
            inputs,
            extent ->
                extent.bytes() >= leastMoved
                    && usage.isIntact(extent)
                    && !(bottom && extent.tombstones() > 0));
    if (steps.stream().allMatch(Move.class::isInstance)) {
      // Nothing is written, so older runs that interleave with the result join it for free.
      for (Run older : slot.runs().subList(runs, slot.runs().size())) {
        if (overlaps(older, inputs)) {
          break;
        }
        inputs.add(older);
      }
      steps = steps(inputs, extent -> true);
    }
    return new MergePlan(slot.range(), inputs, steps, bottom);
  }

  /** Rewrites the chosen extents of one run, which keeps its place in the slot. */
  public static MergePlan reclaiming(Slot slot, Run run, Predicate<Extent> chosen) {
    return new MergePlan(slot.range(), List.of(run), steps(List.of(run), chosen.negate()), false);
  }

  private static boolean overlaps(Run run, List<Run> others) {
    return others.stream()
        .flatMap(other -> other.extents().stream())
        .anyMatch(extent -> run.overlaps(extent.range()));
  }

  private static List<Step> steps(List<Run> inputs, Predicate<Extent> movable) {
    List<Extent> extents =
        inputs.stream()
            .flatMap(run -> run.extents().stream())
            .sorted(Comparator.comparing(extent -> extent.range().from(), Arrays::compareUnsigned))
            .toList();
    List<Step> steps = new ArrayList<>();
    Rewrite open = null;
    for (int i = 0; i < extents.size(); i++) {
      Extent extent = extents.get(i);
      boolean alone =
          (open == null || !open.range.overlaps(extent.range()))
              && (i + 1 == extents.size() || !extents.get(i + 1).range().overlaps(extent.range()));
      if (alone && movable.test(extent)) {
        if (open != null) {
          steps.add(open);
          open = null;
        }
        steps.add(new Move(extent));
      } else {
        open = extended(open, extent);
      }
    }
    if (open != null) {
      steps.add(open);
    }
    return steps;
  }

  private static Rewrite extended(@Nullable Rewrite open, Extent extent) {
    if (open == null) {
      return new Rewrite(extent.range(), extent.bytes(), extent.entries());
    }
    KeyRange range =
        open.range.encloses(extent.range())
            ? open.range
            : new KeyRange(open.range.from(), extent.range().to());
    return new Rewrite(range, open.bytes + extent.bytes(), open.entries + extent.entries());
  }
}
