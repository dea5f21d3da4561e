package io.atll.engine.memtable;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Finds the skip-list node of a key in constant time. A miss almost never touches a node, so this
 * is also the memtable's filter.
 *
 * <p>Open addressing; a cell holds half of the key's hash and its node. One thread adds while any
 * number read. A reader left with an outgrown table misses only keys that it may not see.
 */
final class HashIndex {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

  private final SkipList keys;
  private volatile long[] cells = new long[8];
  private int size;

  /** Java has no prefetch instruction, and drops a load whose value goes nowhere. */
  @SuppressWarnings("UnusedVariable")
  private long prefetched;

  HashIndex(SkipList keys) {
    this.keys = keys;
  }

  int find(byte[] key, int offset, int length, long hash) {
    long[] table = cells;
    int tag = (int) (hash >>> 32);
    for (int i = tag; ; i++) {
      long cell = (long) CELL.getAcquire(table, i & (table.length - 1));
      if (cell == 0
          || ((int) (cell >>> 32) == tag && keys.compare((int) cell, key, offset, length) == 0)) {
        return (int) cell;
      }
    }
  }

  /** Brings the first cell of a hash into the processor's cache. For the adding thread only. */
  void prefetch(long hash) {
    long[] table = cells;
    prefetched += table[(int) (hash >>> 32) & (table.length - 1)];
  }

  void add(long hash, int node) {
    if (++size > cells.length / 8 * 5) {
      long[] grown = new long[2 * cells.length];
      for (long cell : cells) {
        if (cell != 0) {
          place(grown, cell);
        }
      }
      cells = grown;
    }
    place(cells, (hash & 0xFFFFFFFF00000000L) | Integer.toUnsignedLong(node));
  }

  long bytes() {
    return (long) cells.length * Long.BYTES;
  }

  private static void place(long[] table, long cell) {
    int mask = table.length - 1;
    int i = (int) (cell >>> 32) & mask;
    while (table[i] != 0) {
      i = (i + 1) & mask;
    }
    CELL.setRelease(table, i, cell);
  }
}
