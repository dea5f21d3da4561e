package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;

/**
 * How writes are let in, given the size of L0.
 *
 * @param filesOver how many steps of delay apply while throttled
 * @param filesLeft how many more files bring safe mode
 * @param pressure from 0 for an empty L0 to 1 at safe mode
 */
public record Admission(Mode mode, Limit limit, int filesOver, int filesLeft, double pressure) {
  private static final long NANOS_PER_FILE = 1_000_000;
  private static final long FULL_DELAY_BYTES = 64 << 10;
  private static final double BRAKE_NANOS_PER_MEMTABLE_BYTE = 2e6 / (1 << 20);
  private static final double LONGEST_BRAKE_NANOS = 400e6;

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
      return new Admission(Mode.SAFE_MODE, limit, 0, 0, 1);
    }
    double pressure = Math.max((double) files / maxFiles, (double) bytes / maxBytes);
    int over = files + 1 - options.get(Option.L0_THROTTLE_FILES);
    return over > 0
        ? new Admission(Mode.THROTTLED, Limit.L0_THROTTLE_FILES, over, maxFiles - files, pressure)
        : new Admission(Mode.NORMAL, Limit.NONE, 0, maxFiles - files, pressure);
  }

  /**
   * The delay for a write: a millisecond for each file over, per 64KB written. A small memtable
   * fills sooner, so there the unit is a thirty-second of it.
   *
   * <p>Near safe mode a brake takes over, since all slots of an even load reach their deepest merge
   * together, and that lasts longer the larger the memtable. It turns what would be one long stop
   * into many short waits.
   */
  public long delayNanos(long writeBytes, Options options) {
    if (filesOver == 0) {
      return 0;
    }
    long unit = Math.min(FULL_DELAY_BYTES, options.get(Option.MEMTABLE_SIZE) / 32);
    long bytes = Math.min(writeBytes, options.get(Option.MEMTABLE_SIZE));
    double units = (double) bytes / unit;
    double brake =
        units
            * BRAKE_NANOS_PER_MEMTABLE_BYTE
            * options.get(Option.MEMTABLE_SIZE)
            / Math.pow(4, filesLeft - 1);
    return (long)
        Math.max(units * NANOS_PER_FILE * filesOver, Math.min(brake, LONGEST_BRAKE_NANOS));
  }

  public boolean isSafeMode() {
    return mode == Mode.SAFE_MODE;
  }
}
