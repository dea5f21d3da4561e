package io.atll.engine.slot;

import io.atll.engine.api.KeyRange;
import io.atll.engine.heat.SlotHeat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys from one guard up to the next, and the runs that hold them.
 *
 * @param boundary whether a commit asked for its guard, which then is never joined away
 * @param pin the {@code k_max} that a user set, or 0
 * @param heat live counters, shared by all versions of the slot
 * @param runs newest first, none of them empty
 */
public record Slot(
    long id, KeyRange range, boolean boundary, int pin, SlotHeat heat, List<Run> runs) {
  public Slot {
    runs = runs.stream().filter(run -> !run.isEmpty()).toList();
  }

  public byte[] guard() {
    return range.from();
  }

  public long bytes() {
    long total = 0;
    for (Run run : runs) {
      total += run.bytes();
    }
    return total;
  }

  public Slot withPin(int newPin) {
    return new Slot(id, range, boundary, newPin, heat, runs);
  }

  public Slot withRuns(List<Run> newRuns) {
    return new Slot(id, range, boundary, pin, heat, newRuns);
  }

  Slot asBoundary() {
    return new Slot(id, range, true, pin, heat, runs);
  }

  public Slot endingAt(byte @Nullable [] end) {
    return new Slot(id, new KeyRange(guard(), end), boundary, pin, heat, runs);
  }

  List<Run> runsIn(KeyRange part) {
    return runs.stream().map(run -> run.clip(part)).toList();
  }
}
