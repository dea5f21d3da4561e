package io.atll.engine.read;

import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.Stretch;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys of a stretch, less what they all begin with, for placing newer entries among them. */
final class StretchKeys {
  private static final Object NAME = StretchKeys.class;

  private final byte[] prefix;
  private final byte[] suffixes;

  /** The width of every suffix if all have one, and then there are no starts. */
  private final int width;

  private final int @Nullable [] starts;
  private final int size;

  private StretchKeys(EntryBuffer entries) {
    size = entries.size();
    byte[] keys = entries.keys();
    int[] at = entries.keyStarts();
    int shared = Bytes.sharedPrefix(keys, 0, at[1], keys, at[size - 1], at[size] - at[size - 1]);
    prefix = Arrays.copyOf(keys, shared);
    width = at[1] - shared;
    suffixes = new byte[at[size] - size * shared];
    int[] cut = new int[size + 1];
    boolean even = true;
    for (int i = 0; i < size; i++) {
      int length = at[i + 1] - at[i] - shared;
      System.arraycopy(keys, at[i] + shared, suffixes, cut[i], length);
      cut[i + 1] = cut[i] + length;
      even &= length == width;
    }
    starts = even ? null : cut;
  }

  /** The keys of a stretch that has some, from the cache if they are there. */
  static StretchKeys of(Stretch stretch) {
    if (stretch.kept(NAME) instanceof StretchKeys kept) {
      return kept;
    }
    StretchKeys keys = new StretchKeys(stretch.read());
    if (stretch.isRevisited()) {
      int startBytes = keys.starts == null ? 0 : Integer.BYTES * keys.size;
      stretch.keep(NAME, keys, keys.prefix.length + keys.suffixes.length + startBytes + 80);
    }
    return keys;
  }

  /**
   * The position of an entry's key, or the complement of where it would be, given that it is at
   * least {@code from}.
   */
  int find(Entry entry, int from) {
    byte[] key = entry.keyArray();
    int order =
        Bytes.compare(
            prefix,
            0,
            prefix.length,
            key,
            entry.keyOffset(),
            Math.min(prefix.length, entry.keyLength()));
    if (order != 0) {
      return order > 0 ? ~from : ~size;
    }
    int offset = entry.keyOffset() + prefix.length;
    int length = entry.keyLength() - prefix.length;
    // Changes come in key order, so the next is usually near: step out before halving.
    int low = from;
    int high = from;
    for (int step = 1; high < size && compare(high, key, offset, length) < 0; step *= 4) {
      low = high + 1;
      high = Math.min(size, high + step);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(middle, key, offset, length) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < size && compare(low, key, offset, length) == 0 ? low : ~low;
  }

  private int compare(int position, byte[] key, int offset, int length) {
    int start = start(position);
    return Bytes.compare(suffixes, start, start(position + 1) - start, key, offset, length);
  }

  private int start(int position) {
    return starts == null ? position * width : starts[position];
  }
}
