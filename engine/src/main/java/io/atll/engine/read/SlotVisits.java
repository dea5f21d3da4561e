package io.atll.engine.read;

import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.slot.Slot;
import io.atll.engine.telemetry.Meter;
import org.jspecify.annotations.Nullable;

/** Where a walk over a range reports the slots that it enters, and the runs that it opens there. */
record SlotVisits(ReadPurpose purpose, @Nullable ReadCounters counters, Meter reads) {
  long start() {
    return reads.start();
  }

  void finish(long token, int runs) {
    if (purpose != ReadPurpose.PROBE) {
      reads.finish(token, runs);
    }
  }

  void count(int runs) {
    if (counters != null) {
      counters.countSlot();
      counters.countRuns(runs);
    }
  }

  void heat(Slot slot, int runsBelowL0) {
    if (purpose == ReadPurpose.SCAN) {
      slot.heat().recordScan(runsBelowL0);
    } else if (purpose == ReadPurpose.READ) {
      slot.heat().recordRead(runsBelowL0);
    }
  }
}
