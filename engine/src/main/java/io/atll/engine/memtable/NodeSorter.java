package io.atll.engine.memtable;

import io.atll.engine.entry.Entry;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Sorts nodes by key, three bytes at a time. Each pass packs those bytes and the node into a long,
 * so comparisons follow no pointer; nodes that tie go through another pass.
 */
final class NodeSorter {
  private static final int STEP = 3;

  private record Tie(int from, int to, int depth) {}

  private NodeSorter() {}

  /** Sorts nodes whose keys are distinct. */
  static void sort(int[] nodes, SkipList keys) {
    long[] packed = new long[nodes.length];
    Entry key = new Entry();
    Deque<Tie> ties = new ArrayDeque<>();
    for (Tie tie = new Tie(0, nodes.length, 0); tie != null; tie = ties.poll()) {
      for (int i = tie.from; i < tie.to; i++) {
        keys.readKey(nodes[i], key);
        packed[i] = digit(key, tie.depth) << Integer.SIZE | Integer.toUnsignedLong(nodes[i]);
      }
      Arrays.sort(packed, tie.from, tie.to);
      int start = tie.from;
      for (int i = tie.from; i < tie.to; i++) {
        nodes[i] = (int) packed[i];
        if (i + 1 == tie.to || (packed[i + 1] ^ packed[i]) >>> Integer.SIZE != 0) {
          if (i > start) {
            ties.push(new Tie(start, i + 1, tie.depth + STEP));
          }
          start = i + 1;
        }
      }
    }
  }

  /** The bytes at a depth, padded with zeros, and then how many of them the key really has. */
  private static long digit(Entry key, int depth) {
    int present = Math.min(STEP, key.keyLength() - depth);
    long digit = 0;
    for (int i = 0; i < STEP; i++) {
      digit = digit << 8 | (i < present ? key.keyArray()[key.keyOffset() + depth + i] & 0xFF : 0);
    }
    return digit << 2 | present;
  }
}
