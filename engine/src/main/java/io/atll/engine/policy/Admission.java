package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;

/**
 * How writes are let in, given the size of L0.
 *
 * @param filesOver how many steps of delay apply while throttled
 * @param pressure from 0 for an empty L0 to 1 at safe mode
 */
public record Admission(Mode mode, Limit limit, int filesOver, double pressure) {
  private static final long NANOS_PER_FILE = 1_000_000;
  private static final long FULL_DELAY_BYTES = 64 << 10;

  /** What a write meets. */
  public enum Mode {
    NORMAL,
    THROTTLED,
    /** Writers wait, and nothing but a pause holds compaction back. */
    SAFE_MODE
  }

  /** The option whose value has been reached. */
  public enum Limit {
    NONE,
    L0_THROTTLE_FILES,
    MAX_L0_FILES,
    MAX_L0_BYTES,
    /** Not L0 at all: the memtable was full while the one before was still being flushed. */
    MEMTABLE_SIZE
  }

  public static Admission of(int files, long bytes, Options options) {
    int maxFiles = options.get(Option.MAX_L0_FILES);
    long maxBytes = options.get(Option.MAX_L0_BYTES);
    if (files >= maxFiles || bytes >= maxBytes) {
      Limit limit = files >= maxFiles ? Limit.MAX_L0_FILES : Limit.MAX_L0_BYTES;
      return new Admission(Mode.SAFE_MODE, limit, 0, 1);
    }
    double pressure = Math.max((double) files / maxFiles, (double) bytes / maxBytes);
    int over = files + 1 - options.get(Option.L0_THROTTLE_FILES);
    return over > 0
        ? new Admission(Mode.THROTTLED, Limit.L0_THROTTLE_FILES, over, pressure)
        : new Admission(Mode.NORMAL, Limit.NONE, 0, pressure);
  }

  /**
   * The delay for a write: a millisecond for each file over, per 64KB written. A small memtable
   * fills sooner, so there the unit is a thirty-second of it.
   */
  public long delayNanos(long writeBytes, Options options) {
    long unit = Math.min(FULL_DELAY_BYTES, options.get(Option.MEMTABLE_SIZE) / 32);
    long bytes = Math.min(writeBytes, options.get(Option.MEMTABLE_SIZE));
    return (long) ((double) NANOS_PER_FILE * filesOver * bytes / unit);
  }

  public boolean isSafeMode() {
    return mode == Mode.SAFE_MODE;
  }
}
