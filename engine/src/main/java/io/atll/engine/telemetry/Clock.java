package io.atll.engine.telemetry;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Instant;
import java.time.ZoneId;
import java.util.concurrent.locks.LockSupport;

/** Time, as the engine sees it. Tests supply one that moves only when told to. */
public interface Clock {
  Clock SYSTEM =
      new Clock() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public long cpuNanos() {
          ThreadMXBean threads = ManagementFactory.getThreadMXBean();
          long used =
              threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : -1;
          return used < 0 ? nanos() : used;
        }

        @Override
        public Instant now() {
          return Instant.now();
        }

        @Override
        public ZoneId zone() {
          return ZoneId.systemDefault();
        }

        @Override
        public void pause(long nanos) {
          LockSupport.parkNanos(nanos);
        }
      };

  /** A count that never goes back, for measuring spans. */
  long nanos();

  /** The calling thread's CPU time or, where that is not known, the time elapsed. */
  default long cpuNanos() {
    return nanos();
  }

  Instant now();

  /** The zone in which peak windows are read. */
  ZoneId zone();

  /** Lets up to so much time pass. It may return early, as it does on an interrupted thread. */
  void pause(long nanos);
}
