package io.atll.engine.memtable;

import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;
import java.util.Arrays;

/**
 * Every fourth node or so of a large skip list, in order, with the {@link Bytes#head} of its key.
 * Searching that array misses the processor's cache far less often than descending the list.
 *
 * <p>Immutable. No node is ever removed, so a signpost stays a valid place to start however many
 * keys arrive later; it only gets further from the goal.
 */
final class Signposts {
  static final Signposts NONE = new Signposts(new long[0], new int[0], 0);

  private static final int FEWEST_KEYS = 4096;

  /** About so many keys can be signposted in the time that one search saves. */
  private static final int KEYS_PER_SEARCH = 64;

  private final long[] heads;
  private final int[] nodes;
  private final int keysCovered;

  private Signposts(long[] heads, int[] nodes, int keysCovered) {
    this.heads = heads;
    this.nodes = nodes;
    this.keysCovered = keysCovered;
  }

  static Signposts of(SkipList keys) {
    int size = keys.size();
    long[] heads = new long[size / 3 + 1];
    int[] nodes = new int[heads.length];
    Entry key = new Entry();
    int count = 0;
    int node = keys.ceiling(Bytes.EMPTY, 1);
    for (; node != SkipList.NONE && count < nodes.length; node = keys.next(node, 1)) {
      keys.readKey(node, key);
      heads[count] = Bytes.head(key.keyArray(), key.keyOffset(), key.keyLength());
      nodes[count++] = node;
    }
    return new Signposts(Arrays.copyOf(heads, count), Arrays.copyOf(nodes, count), size);
  }

  /** Whether a list of so many keys has outgrown these. */
  boolean areOutgrownBy(int keys) {
    return keys >= FEWEST_KEYS && keys - keysCovered > keysCovered / 4;
  }

  /** Whether so many searches would have paid for signposting so many keys. */
  static boolean areEarned(int searches, int keys) {
    return searches > keys / KEYS_PER_SEARCH;
  }

  /** The last signpost before a key, or no node if there is none or the heads cannot tell. */
  int before(byte[] key) {
    int found = Arrays.binarySearch(heads, Bytes.head(key, 0, key.length));
    return found < -1 ? nodes[-found - 2] : SkipList.NONE;
  }
}
