package io.atll.sql.exec;

import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import org.jspecify.annotations.Nullable;

/**
 * A set of longs that may admit a few others. It has a bit for each number from the least to the
 * greatest if they lie close together, and otherwise 16 or more bits for each, chosen by hash.
 * Immutable.
 */
public final class KeyBitmap {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int HASHED_BITS_PER_KEY = 16;
  private static final int MOST_BITS_PER_KEY = 192;
  private static final int BITS_ALWAYS_AFFORDED = 1 << 16;

  private final long least;
  private final long greatest;
  private final long multiplier;
  private final int shift;
  private final long[] words;

  private KeyBitmap(LongVector keys, long least, long greatest) {
    this.least = least;
    this.greatest = greatest;
    long spread = greatest - least;
    boolean exact =
        spread >= 0
            && spread < Math.max(BITS_ALWAYS_AFFORDED, (long) MOST_BITS_PER_KEY * keys.size());
    multiplier = exact ? 1 : GOLDEN_RATIO;
    shift = exact ? 0 : Long.numberOfLeadingZeros((long) HASHED_BITS_PER_KEY * keys.size());
    words = new long[(int) ((exact ? spread : -1L >>> shift) / Long.SIZE) + 1];
    for (int i = 0; i < keys.size(); i++) {
      if (!keys.isNull(i)) {
        long bit = bit(keys.values()[i]);
        words[(int) (bit >>> 6)] |= 1L << bit;
      }
    }
  }

  /** The set of a vector's values, or null if all are NULL. */
  public static @Nullable KeyBitmap of(LongVector keys) {
    LongVector.Extremes extremes = keys.extremes();
    return extremes == null ? null : new KeyBitmap(keys, extremes.least(), extremes.greatest());
  }

  public long least() {
    return least;
  }

  public long greatest() {
    return greatest;
  }

  /** The rows whose value in a column may be in the set. Some that are NULL there may stay. */
  public Batch admitted(Batch rows, int column) {
    if (!(rows.column(column) instanceof LongVector vector)) {
      return rows;
    }
    int[] positions = new int[rows.size()];
    int count = admit(vector.values(), positions);
    return count == positions.length ? rows : rows.select(positions, count);
  }

  /** Numbers the keys in ascending order, which takes no hashing; null if it may admit others. */
  public @Nullable Ranks ranks() {
    return multiplier == 1 ? new Ranks() : null;
  }

  /** For each word, how many keys come before it. */
  public final class Ranks {
    private final int[] before = new int[words.length + 1];

    private Ranks() {
      for (int word = 0; word < words.length; word++) {
        before[word + 1] = before[word] + Long.bitCount(words[word]);
      }
    }

    public int count() {
      return before[words.length];
    }

    /** The number of each value, or -1 if it is NULL or no key. */
    public int[] of(LongVector vector) {
      long[] values = vector.values();
      int[] numbers = new int[vector.size()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = -1;
        if (values[i] >= least && values[i] <= greatest && !vector.isNull(i)) {
          long bit = values[i] - least;
          int word = (int) (bit >>> 6);
          // The key's own bit, in the sign, and all those below it.
          long upTo = words[word] << ~bit;
          numbers[i] = (before[word] + Long.bitCount(upTo) - 1) | (int) (~upTo >> 63);
        }
      }
      return numbers;
    }
  }

  private int admit(long[] values, int[] positions) {
    int count = 0;
    for (int i = 0; i < positions.length; i++) {
      if (values[i] >= least && values[i] <= greatest) {
        long bit = bit(values[i]);
        positions[count] = i;
        count += (int) (words[(int) (bit >>> 6)] >>> bit) & 1;
      }
    }
    return count;
  }

  private long bit(long value) {
    return ((value - least) * multiplier) >>> shift;
  }
}
