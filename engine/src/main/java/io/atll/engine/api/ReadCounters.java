package io.atll.engine.api;

import java.util.concurrent.atomic.LongAdder;

/** Totals of what reads touched. Several threads may count into one instance. */
public final class ReadCounters {
  private final LongAdder slots = new LongAdder();
  private final LongAdder runs = new LongAdder();
  private final LongAdder blocks = new LongAdder();

  /** Slots entered. */
  public long slots() {
    return slots.sum();
  }

  /** Runs consulted, those of L0 included. */
  public long runs() {
    return runs.sum();
  }

  /** Data blocks read, from the cache or from disk. */
  public long blocks() {
    return blocks.sum();
  }

  public void countSlot() {
    slots.increment();
  }

  public void countRuns(int count) {
    runs.add(count);
  }

  public void countBlock() {
    blocks.increment();
  }
}
