package io.atll.bench.policy;

import java.util.SplittableRandom;

/** A mix of operations and the keys they fall on. Each begins by loading its keys. */
enum Workload {
  /** Half overwrites, half reads, with 80% of both in the middle fifth of the keys. */
  REFERENCE(50, 0),
  /** The same mix at the standard size. */
  SKEWED(50, 0),
  /** The same keys, and 95% reads. */
  READ_HEAVY(5, 0),
  /** The hot fifth moves twice. */
  MOVING(20, 0),
  /** Writes append, and 80% of reads are of the newest twentieth. The load ascends. */
  TIME_SERIES(50, 0),
  /** Of 100 tenants, each a range of keys, 5 get 95% of the traffic. */
  TENANTS(30, 0),
  UNIFORM(50, 0),
  WRITE_ONLY(100, 0),
  /** Scans of 50 rows, with the skew of the reference. */
  SCAN_HEAVY(20, 40),
  /** The reference's keys loaded in order, and nothing else. */
  ASCENDING(0, 0);

  static final int SCAN_ROWS = 50;

  private static final int TENANT_COUNT = 100;
  private static final int ACTIVE_TENANTS = 5;

  private final int writePercent;
  private final int scanPercent;

  enum Operation {
    WRITE,
    READ,
    SCAN
  }

  /** The keys from {@code from} up to {@code to}. */
  record Span(long from, long to) {
    long size() {
      return to - from;
    }
  }

  Workload(int writePercent, int scanPercent) {
    this.writePercent = writePercent;
    this.scanPercent = scanPercent;
  }

  Sizing sizing() {
    return this == REFERENCE || this == ASCENDING ? Sizing.REFERENCE : Sizing.STANDARD;
  }

  /** Reads are cheap, so the read-heavy mix needs more operations to write enough. */
  long operations(Sizing sizing) {
    return this == ASCENDING ? 0 : sizing.operations() * (this == READ_HEAVY ? 3 : 1);
  }

  boolean appends() {
    return this == TIME_SERIES || this == ASCENDING;
  }

  Operation nextOperation(SplittableRandom random) {
    int roll = random.nextInt(100);
    return roll < writePercent
        ? Operation.WRITE
        : roll < writePercent + scanPercent ? Operation.SCAN : Operation.READ;
  }

  /**
   * An existing key.
   *
   * @param progress how much of the run is done, from 0 to 1
   */
  long nextKey(SplittableRandom random, long keys, double progress) {
    if (this == TENANTS && random.nextInt(100) < 95) {
      long tenant = random.nextLong(ACTIVE_TENANTS) * (TENANT_COUNT / ACTIVE_TENANTS) + 7L;
      return tenant * (keys / TENANT_COUNT) + random.nextLong(keys / TENANT_COUNT);
    }
    Span hot = hotSpan(keys, progress);
    if (hot.size() == keys || random.nextInt(100) < 80) {
      return hot.from + random.nextLong(hot.size());
    }
    long cold = random.nextLong(keys - hot.size());
    return cold < hot.from ? cold : cold + hot.size();
  }

  /** The one range that gets most of the reads; all the keys where there is no such range. */
  Span hotSpan(long keys, double progress) {
    long fifth = keys / 5;
    return switch (this) {
      case REFERENCE, SKEWED, READ_HEAVY, SCAN_HEAVY -> new Span(2 * fifth, 3 * fifth);
      case MOVING -> {
        long start = 2L * Math.min(2, (int) (progress * 3)) * fifth;
        yield new Span(start, start + fifth);
      }
      case TIME_SERIES -> new Span(keys - keys / 20, keys);
      case TENANTS, UNIFORM, WRITE_ONLY, ASCENDING -> new Span(0, keys);
    };
  }
}
