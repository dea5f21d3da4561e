package io.atll.engine.memtable;

import io.atll.engine.codec.Bytes;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.entry.Entry;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Keys in an arena, each with one word of payload, put in order only when someone needs that.
 *
 * <pre>node: next(height - 1)... next(0) | payload previous key length, key bytes</pre>
 *
 * <p>Linking a scattered key costs a dozen cache misses, and commits and point reads need no order.
 * So {@link #add} only makes a node. The next search sorts the waiting nodes and links them in one
 * sweep. A flush only sorts them, so a load links none.
 *
 * <p>A node's address is that of its payload. One thread adds and one at a time links, while any
 * number walk with no lock: a node's own links are set before a release fence and it is linked
 * after it; a walker passes an acquire fence after each link that it loads. No node is removed.
 */
final class SkipList {
  /** No node. The head has no key, and links never lead to it. */
  static final int NONE = 0;

  private static final int MAX_HEIGHT = 12;
  private static final int MOST_STEPS_FROM_SIGNPOST = 16;
  private static final int LINK = Integer.BYTES;
  private static final int PAYLOAD = 0;
  private static final int PREVIOUS = 4;
  private static final int KEY_LENGTH = 8;
  private static final int KEY = 12;

  /** Until a node is linked, it keeps its height where its previous node will be. */
  private static final int LEVELS = PREVIOUS;

  private final Arena arena;
  private final Arena.Region region;
  private final int head;

  /** At each level, the last node at or before the one linked last; the next is often nearby. */
  private final int[] finger = new int[MAX_HEIGHT];

  /** Nodes in the order of their making. Those from {@code linked} up to {@code size} wait. */
  private volatile int[] made = new int[4];

  private final AtomicInteger size = new AtomicInteger();
  private volatile int linked;
  private volatile int height = 1;
  private volatile Signposts signposts = Signposts.NONE;

  /** Since the signposts were outgrown. Counted with no lock: a lost one only delays new ones. */
  private int searches;

  SkipList(Arena arena) {
    this.arena = arena;
    region = arena.new Region();
    head = region.allocate(MAX_HEIGHT * LINK + KEY) + MAX_HEIGHT;
    Arrays.fill(finger, head);
  }

  /** Adds a key that is not there yet, and returns its node. */
  int add(byte[] key, int offset, int length, int payload) {
    int index = size.getPlain();
    // Each level has a quarter of the nodes below it. Hashing the count needs no random source.
    int levels = Math.min(MAX_HEIGHT, 1 + Long.numberOfTrailingZeros(KeyHash.mix(index + 1L)) / 2);
    int node = region.allocate(levels * LINK + KEY + length) + levels;
    byte[] chunk = arena.chunk(node);
    int at = Arena.offset(node);
    Bytes.putInt(chunk, at + PAYLOAD, payload);
    Bytes.putInt(chunk, at + LEVELS, levels);
    Bytes.putInt(chunk, at + KEY_LENGTH, length);
    System.arraycopy(key, offset, chunk, at + KEY, length);
    int[] nodes = made;
    if (index == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * index);
      made = nodes;
    }
    nodes[index] = node;
    size.setRelease(index + 1);
    return node;
  }

  int size() {
    return size.get();
  }

  /** The node that was made after so many others. */
  int node(int index) {
    return made[index];
  }

  /** Every node, in key order. It links none. */
  int[] sortedNodes() {
    int count = size.get();
    int[] nodes = Arrays.copyOf(made, count);
    NodeSorter.sort(nodes, this);
    return nodes;
  }

  /** The memory that it holds outside the arena. */
  long bytes() {
    return (long) made.length * Integer.BYTES;
  }

  /** Drops what only adding needs. */
  void finish() {
    order();
    made = new int[0];
    signposts = Signposts.NONE;
  }

  int height() {
    order();
    return height;
  }

  /** The first node at or after a key, among those that reach a level. */
  int ceiling(byte[] key, int level) {
    order();
    int node = level == 0 ? currentSignposts().before(key) : NONE;
    for (int step = 0; node != NONE && step < MOST_STEPS_FROM_SIGNPOST; step++) {
      node = next(node, 0);
      if (!isBefore(node, key, 0, key.length)) {
        return node;
      }
    }
    return descend(key, level);
  }

  private Signposts currentSignposts() {
    int keys = Math.min(linked, made.length); // A finished list gets none.
    if (signposts.areOutgrownBy(keys) && Signposts.areEarned(++searches, keys)) {
      searches = 0;
      signposts = Signposts.of(this);
    }
    return signposts;
  }

  private int descend(byte[] key, int level) {
    int node = head;
    int following = NONE;
    for (int current = height() - 1; current >= level; current--) {
      int known = following;
      following = next(node, current);
      while (following != NONE
          && following != known
          && compare(following, key, 0, key.length) < 0) {
        node = following;
        following = next(node, current);
      }
    }
    return following;
  }

  /** The last node before an exclusive bound, of which null is the greatest. */
  int lower(byte @Nullable [] key) {
    int node = head;
    for (int level = height() - 1; level >= 0; level--) {
      int following = next(node, level);
      while (following != NONE && (key == null || compare(following, key, 0, key.length) < 0)) {
        node = following;
        following = next(node, level);
      }
    }
    return node == head ? NONE : node;
  }

  int next(int node, int level) {
    return load(node, link(level));
  }

  int previous(int node) {
    return load(node, PREVIOUS);
  }

  int payload(int node) {
    return load(node, PAYLOAD);
  }

  void setPayload(int node, int payload) {
    publish(node, PAYLOAD, payload);
  }

  void readKey(int node, Entry into) {
    byte[] chunk = arena.chunk(node);
    int at = Arena.offset(node);
    into.setKey(chunk, at + KEY, Bytes.getInt(chunk, at + KEY_LENGTH));
  }

  int compare(int node, byte[] key, int offset, int length) {
    byte[] chunk = arena.chunk(node);
    int at = Arena.offset(node);
    return Bytes.compare(
        chunk, at + KEY, Bytes.getInt(chunk, at + KEY_LENGTH), key, offset, length);
  }

  private void order() {
    if (linked != size.get()) {
      linkWaiting();
    }
  }

  private synchronized void linkWaiting() {
    int end = size.get();
    int[] waiting = linked == end ? new int[0] : Arrays.copyOfRange(made, linked, end);
    NodeSorter.sort(waiting, this);
    for (int node : waiting) {
      linkIn(node);
    }
    linked = end;
  }

  private void linkIn(int node) {
    byte[] chunk = arena.chunk(node);
    int at = Arena.offset(node);
    int levels = Bytes.getInt(chunk, at + LEVELS);
    moveFinger(chunk, at + KEY, Bytes.getInt(chunk, at + KEY_LENGTH));
    int following = next(finger[0], 0);
    Bytes.putInt(chunk, at + PREVIOUS, finger[0] == head ? NONE : finger[0]);
    for (int level = 0; level < levels; level++) {
      Bytes.putInt(chunk, at + link(level), next(finger[level], level));
    }
    for (int level = 0; level < levels; level++) {
      publish(finger[level], link(level), node);
      finger[level] = node;
    }
    if (following != NONE) {
      publish(following, PREVIOUS, node);
    }
    if (levels > height) {
      height = levels;
    }
  }

  /** Sets the finger to the nodes before a key, searching only the levels where it must move. */
  private void moveFinger(byte[] key, int offset, int length) {
    int stale = 0;
    int top = height;
    if (finger[0] != head && compare(finger[0], key, offset, length) > 0) {
      stale = top;
      finger[top - 1] = head;
    }
    while (stale < top && isBefore(next(finger[stale], stale), key, offset, length)) {
      stale++;
    }
    int node = finger[Math.max(0, stale - 1)];
    int following = NONE;
    for (int level = stale - 1; level >= 0; level--) {
      int known = following;
      following = next(node, level);
      while (following != known && isBefore(following, key, offset, length)) {
        node = following;
        following = next(node, level);
      }
      finger[level] = node;
    }
  }

  private boolean isBefore(int node, byte[] key, int offset, int length) {
    return node != NONE && compare(node, key, offset, length) < 0;
  }

  private static int link(int level) {
    return -LINK * (level + 1);
  }

  private int load(int node, int field) {
    int value = Bytes.getInt(arena.chunk(node), Arena.offset(node) + field);
    VarHandle.acquireFence();
    return value;
  }

  private void publish(int node, int field, int value) {
    VarHandle.releaseFence();
    Bytes.putInt(arena.chunk(node), Arena.offset(node) + field, value);
  }
}
