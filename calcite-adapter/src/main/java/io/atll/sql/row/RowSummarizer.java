package io.atll.sql.row;

import io.atll.engine.api.Summarizer;
import java.util.Arrays;

/**
 * Notes the least and greatest value of each field in a stretch of stored rows, for {@link
 * FieldFilter} to read.
 *
 * <pre>
 * summary  version (1), count, field...                all as {@link OrderedIntegers}
 * field    ONLY_NULLS | HEADS heads | NUMBERS heads numbers
 * heads    the least and the greatest first 8 bytes, padded with zeros, in reverse byte order
 * numbers  the least and the greatest value in two's complement; there if none has over 8 bytes
 * </pre>
 *
 * <p>Merges have no catalog, so a field is summed up both ways and the reader takes the one that
 * suits its type. The count is the least of any row: later fields may have backfill values. A value
 * that is no row, such as an index's, is ignored or at worst widens a range.
 */
public final class RowSummarizer implements Summarizer {
  static final int VERSION = 1;
  static final int ONLY_NULLS = 0;
  static final int HEADS = 1;
  static final int NUMBERS = 2;

  private static final int MOST_FIELDS = 48;

  // Heads are held with their top bit flipped, so that they order as signed numbers.
  private final long[] leastHeads = new long[MOST_FIELDS];
  private final long[] greatestHeads = new long[MOST_FIELDS];
  private final long[] leastNumbers = new long[MOST_FIELDS];
  private final long[] greatestNumbers = new long[MOST_FIELDS];
  private final int[] longest = new int[MOST_FIELDS];
  private int count;
  private boolean anyRow;

  public RowSummarizer() {
    clear();
  }

  @Override
  public void add(byte[] value, int offset, int length) {
    int fields = RowFormat.count(value, offset, length);
    if (fields == RowFormat.MALFORMED) {
      return;
    }
    anyRow = true;
    count = Math.min(count, fields);
    for (int field = 0; field < count; field++) {
      long span = RowFormat.find(value, offset, length, field);
      if (span == RowFormat.MALFORMED) {
        return;
      } else if (RowFormat.length(span) > 0) {
        note(field, value, RowFormat.start(span), RowFormat.length(span));
      }
    }
  }

  @Override
  public byte[] finish() {
    ByteWriter out = new ByteWriter(0);
    if (anyRow && count > 0) {
      OrderedIntegers.write(out, VERSION);
      OrderedIntegers.write(out, count);
      for (int field = 0; field < count; field++) {
        write(field, out);
      }
    }
    clear();
    return out.toArray();
  }

  private void note(int field, byte[] bytes, int start, int length) {
    int taken = Math.min(length, Long.BYTES);
    long number = Field.readLong(bytes, start, taken);
    int shift = Long.SIZE - Byte.SIZE * taken;
    long head = number << shift;
    // A last byte of FF may be padding, which is no part of a text.
    long unpadded = (byte) number == Field.PAD ? head ^ (0xFFL << shift) : head;
    leastHeads[field] = Math.min(leastHeads[field], unpadded ^ Long.MIN_VALUE);
    greatestHeads[field] = Math.max(greatestHeads[field], head ^ Long.MIN_VALUE);
    leastNumbers[field] = Math.min(leastNumbers[field], number);
    greatestNumbers[field] = Math.max(greatestNumbers[field], number);
    longest[field] = Math.max(longest[field], length);
  }

  private void write(int field, ByteWriter out) {
    int form = longest[field] == 0 ? ONLY_NULLS : longest[field] > Long.BYTES ? HEADS : NUMBERS;
    OrderedIntegers.write(out, form);
    if (form != ONLY_NULLS) {
      OrderedIntegers.write(out, Long.reverseBytes(leastHeads[field] ^ Long.MIN_VALUE));
      OrderedIntegers.write(out, Long.reverseBytes(greatestHeads[field] ^ Long.MIN_VALUE));
    }
    if (form == NUMBERS) {
      OrderedIntegers.write(out, leastNumbers[field]);
      OrderedIntegers.write(out, greatestNumbers[field]);
    }
  }

  private void clear() {
    Arrays.fill(leastHeads, Long.MAX_VALUE);
    Arrays.fill(greatestHeads, Long.MIN_VALUE);
    Arrays.fill(leastNumbers, Long.MAX_VALUE);
    Arrays.fill(greatestNumbers, Long.MIN_VALUE);
    Arrays.fill(longest, 0);
    count = MOST_FIELDS;
    anyRow = false;
  }
}
