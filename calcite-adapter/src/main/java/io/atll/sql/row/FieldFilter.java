package io.atll.sql.row;

import io.atll.engine.api.SummaryFilter;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.type.Values;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rules out the stretches of rows in which, by what {@link RowSummarizer} wrote, a field is NULL or
 * outside some bounds in every row. Immutable.
 */
public final class FieldFilter implements SummaryFilter {
  private final Field field;

  // Inclusive, as numbers that order like the field's values, if less finely.
  private final long least;
  private final long greatest;

  /** Takes inclusive bounds, of any type that compares with the field's; null for none. */
  public FieldFilter(Field field, @Nullable Object least, @Nullable Object greatest) {
    this.field = field;
    this.least = least == null ? Long.MIN_VALUE : rank(least, Long.MIN_VALUE);
    this.greatest = greatest == null ? Long.MAX_VALUE : rank(greatest, Long.MAX_VALUE);
  }

  @Override
  public boolean rulesOut(byte[] summary, int offset, int length) {
    ByteReader in = new ByteReader(summary, offset, length);
    if (OrderedIntegers.read(in) != RowSummarizer.VERSION
        || OrderedIntegers.read(in) <= field.number()) {
      return false;
    }
    for (int before = 0; before < field.number(); before++) {
      // Each form has as many pairs as its number says.
      for (long values = 2 * OrderedIntegers.read(in); values > 0; values--) {
        in.take(OrderedIntegers.lengthAfter(in.read()));
      }
    }
    long form = OrderedIntegers.read(in);
    if (form == RowSummarizer.ONLY_NULLS) {
      return true;
    }
    long leastHead = Long.reverseBytes(OrderedIntegers.read(in));
    long greatestHead = Long.reverseBytes(OrderedIntegers.read(in));
    return switch (field.encoding()) {
      case LONG, WIDE_DECIMAL ->
          form == RowSummarizer.NUMBERS
              && isOutside(OrderedIntegers.read(in), OrderedIntegers.read(in));
      case TEXT, BINARY -> isOutside(leastHead ^ Long.MIN_VALUE, greatestHead ^ Long.MIN_VALUE);
      case DOUBLE -> areDoublesOutside(leastHead, greatestHead);
      case NUMBER, UUID -> false;
    };
  }

  private boolean isOutside(long lowest, long highest) {
    return highest < least || lowest > greatest;
  }

  /** Heads order doubles by sign and then by size, so with both signs the highest is not known. */
  private boolean areDoublesOutside(long leastHead, long greatestHead) {
    long first = Values.orderedBits(Double.longBitsToDouble(leastHead));
    long last = Values.orderedBits(Double.longBitsToDouble(greatestHead));
    return greatestHead >= 0
        ? isOutside(first, last)
        : isOutside(last, leastHead < 0 ? first : Long.MAX_VALUE);
  }

  /** No value of the type lies between a bound and its nearest, so that will do as a bound. */
  private long rank(Object bound, long unknown) {
    DataType type = field.type();
    Object nearest = Casts.nearest(bound, type);
    return switch (field.encoding()) {
      case LONG, WIDE_DECIMAL ->
          LongEncoding.fits(nearest, type) ? LongEncoding.encode(nearest, type) : unknown;
      case TEXT -> head(((String) nearest).getBytes(StandardCharsets.UTF_8));
      case BINARY -> head((byte[]) nearest);
      case DOUBLE -> Values.orderedBits((Double) nearest);
      case NUMBER, UUID -> unknown;
    };
  }

  private static long head(byte[] bytes) {
    return Field.readLong(Arrays.copyOf(bytes, Long.BYTES), 0, Long.BYTES) ^ Long.MIN_VALUE;
  }
}
