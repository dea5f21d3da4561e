package io.atll.engine.api;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The keys from {@code from}, inclusive, up to {@code to}, exclusive. Keys order as unsigned bytes.
 *
 * <p>The arrays are not copied, and must not change.
 *
 * @param to null for no upper bound; at or before {@code from} for an empty range
 */
public record KeyRange(byte[] from, byte @Nullable [] to) {
  public static final KeyRange ALL = new KeyRange(new byte[0], null);

  /** The keys that start with {@code prefix}. */
  public static KeyRange prefix(byte[] prefix) {
    for (int i = prefix.length - 1; i >= 0; i--) {
      if (prefix[i] != (byte) 0xFF) {
        byte[] end = Arrays.copyOf(prefix, i + 1);
        end[i]++;
        return new KeyRange(prefix, end);
      }
    }
    return new KeyRange(prefix, null);
  }

  /** The keys from {@code first} to {@code last}, both inclusive. */
  public static KeyRange closed(byte[] first, byte[] last) {
    return new KeyRange(first, Arrays.copyOf(last, last.length + 1));
  }

  public boolean isEmpty() {
    return endsBefore(from);
  }

  public boolean contains(byte[] key) {
    return !startsAfter(key) && !endsBefore(key);
  }

  /** Whether every key of the range is greater than {@code key}. */
  public boolean startsAfter(byte[] key) {
    return Arrays.compareUnsigned(from, key) > 0;
  }

  /** Whether every key of the range is less than {@code key}. */
  public boolean endsBefore(byte[] key) {
    return to != null && Arrays.compareUnsigned(to, key) <= 0;
  }

  public boolean overlaps(KeyRange other) {
    return !endsBefore(other.from) && !other.endsBefore(from) && !isEmpty() && !other.isEmpty();
  }

  public boolean encloses(KeyRange other) {
    return !startsAfter(other.from)
        && (to == null || (other.to != null && Arrays.compareUnsigned(other.to, to) <= 0));
  }

  /** The keys in both ranges, which may be none. */
  public KeyRange intersect(KeyRange other) {
    return new KeyRange(
        startsAfter(other.from) ? from : other.from,
        other.to == null || endsBefore(other.to) ? to : other.to);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeyRange range
        && Arrays.equals(from, range.from)
        && Arrays.equals(to, range.to);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(from) + Arrays.hashCode(to);
  }

  @Override
  public String toString() {
    HexFormat hex = HexFormat.of();
    return "[" + hex.formatHex(from) + ", " + (to == null ? "end" : hex.formatHex(to)) + ")";
  }
}
