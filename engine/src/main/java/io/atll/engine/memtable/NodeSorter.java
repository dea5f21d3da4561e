package io.atll.engine.memtable;

import io.atll.engine.entry.Entry;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Sorts nodes by key. Seven bytes of each key are copied beside its node and sorted by radix, so
 * comparisons follow no pointer; nodes that tie go on with their next seven.
 */
final class NodeSorter {
  private static final int STEP = 7;
  private static final int BUCKETS = 256;
  private static final int FEW = 32;

  private final int[] nodes;
  private final long[] digits;
  private final SkipList keys;
  private final Entry key = new Entry();
  private final Deque<Part> unsorted = new ArrayDeque<>();

  /** Two or more nodes, whose digits are those at a depth. */
  private record Part(int from, int to, int depth) {}

  private NodeSorter(int[] nodes, SkipList keys) {
    this.nodes = nodes;
    this.keys = keys;
    digits = new long[nodes.length];
  }

  /** Sorts nodes whose keys are distinct. */
  static void sort(int[] nodes, SkipList keys) {
    if (nodes.length > 1) {
      new NodeSorter(nodes, keys).sort();
    }
  }

  private void sort() {
    load(0, nodes.length, 0);
    while (!unsorted.isEmpty()) {
      Part part = unsorted.pop();
      if (part.to - part.from <= FEW) {
        sortByInsertion(part);
      } else {
        distribute(part);
      }
    }
  }

  private void load(int from, int to, int depth) {
    for (int i = from; i < to; i++) {
      digits[i] = digit(nodes[i], depth);
    }
    unsorted.push(new Part(from, to, depth));
  }

  /** The bytes at a depth, padded with zeros, and then how many of them the key really has. */
  private long digit(int node, int depth) {
    keys.readKey(node, key);
    byte[] bytes = key.keyArray();
    int start = key.keyOffset() + depth;
    int present = Math.min(STEP, key.keyLength() - depth);
    long digit = 0;
    for (int i = 0; i < STEP; i++) {
      digit = digit << 8 | (i < present ? bytes[start + i] & 0xFF : 0);
    }
    return digit << 3 | present;
  }

  private void sortByInsertion(Part part) {
    for (int i = part.from + 1; i < part.to; i++) {
      for (int at = i; at > part.from && digits[at - 1] > digits[at]; at--) {
        swap(at - 1, at);
      }
    }
    int start = part.from;
    for (int end = start + 1; end <= part.to; end++) {
      if (end == part.to || digits[end] != digits[start]) {
        if (end - start > 1) {
          load(start, end, part.depth + STEP);
        }
        start = end;
      }
    }
  }

  /** Divides a part, in place, by the highest eight bits in which its digits differ. */
  private void distribute(Part part) {
    long differing = differingBits(part);
    if (differing == 0) {
      load(part.from, part.to, part.depth + STEP);
      return;
    }
    int shift = Math.max(0, Long.SIZE - Byte.SIZE - Long.numberOfLeadingZeros(differing));
    int[] sizes = bucketSizes(part, shift);
    int[] next = new int[BUCKETS];
    next[0] = part.from;
    for (int bucket = 1; bucket < BUCKETS; bucket++) {
      next[bucket] = next[bucket - 1] + sizes[bucket - 1];
    }
    int start = part.from;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      int end = start + sizes[bucket];
      while (next[bucket] < end) {
        int at = next[bucket];
        swap(at, next[bucketOf(at, shift)]++);
      }
      if (end - start > 1) {
        unsorted.push(new Part(start, end, part.depth));
      }
      start = end;
    }
  }

  private long differingBits(Part part) {
    long differing = 0;
    for (int i = part.from; i < part.to; i++) {
      differing |= digits[i] ^ digits[part.from];
    }
    return differing;
  }

  private int[] bucketSizes(Part part, int shift) {
    int[] sizes = new int[BUCKETS];
    for (int i = part.from; i < part.to; i++) {
      sizes[bucketOf(i, shift)]++;
    }
    return sizes;
  }

  private int bucketOf(int index, int shift) {
    return (int) (digits[index] >>> shift) & (BUCKETS - 1);
  }

  private void swap(int one, int other) {
    long digit = digits[one];
    digits[one] = digits[other];
    digits[other] = digit;
    int node = nodes[one];
    nodes[one] = nodes[other];
    nodes[other] = node;
  }
}
