package io.atll.sql.row;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value of a row: every column that is not in its primary key. Immutable.
 *
 * <pre>
 * header   1 byte: count &lt;&lt; 2 | form; a count of 63 or more is written as 63, then in 2 bytes
 * ends     where each field but the last ends, from the start of the data; 1, 2 or 4 bytes each
 *          in form 0, 1 or 2 (form 3 is kept for later versions of this format)
 * data     the fields, in the order of their numbers; see {@link Field}
 * </pre>
 *
 * A table's fields are numbered in the order they were added, and a number is never used again. So
 * the count is the row's schema version: a field at or past it was added later, and has its
 * backfill value. A dropped field is written as NULL and never read.
 */
public final class RowFormat {
  /** What {@link #locate} gives for a field that was added after the row was written. */
  static final long ABSENT = -1;

  static final int MALFORMED = -2;

  private static final int LONG_COUNT = 63;

  /** By number, with null for those that were dropped. */
  private final @Nullable Field[] fields;

  public RowFormat(List<Field> live) {
    fields = new Field[live.stream().mapToInt(field -> field.number() + 1).max().orElse(0)];
    for (Field field : live) {
      fields[field.number()] = field;
    }
  }

  /** The field that holds a column of the row. */
  public Field fieldOf(int position) {
    for (Field field : fields) {
      if (field != null && field.position() == position) {
        return field;
      }
    }
    throw new IllegalArgumentException("No field holds column " + position);
  }

  /** Encodes a row, with {@code scratch} as work space. */
  public byte[] encode(@Nullable Object[] row, ByteWriter scratch) {
    int count = fields.length;
    int[] ends = new int[count];
    scratch.clear();
    for (int i = 0; i < count; i++) {
      Field field = fields[i];
      if (field != null) {
        field.write(scratch, row[field.position()]);
      }
      ends[i] = scratch.size();
    }
    int listed = Math.max(0, count - 1);
    int greatest = listed == 0 ? 0 : ends[listed - 1];
    int form = greatest <= 0xFF ? 0 : greatest <= 0xFFFF ? 1 : 2;
    int header = count < LONG_COUNT ? 1 : 3;
    byte[] value = new byte[header + (listed << form) + scratch.size()];
    value[0] = (byte) (Math.min(count, LONG_COUNT) << 2 | form);
    int next = put(value, 1, count, header - 1);
    for (int i = 0; i < listed; i++) {
      next = put(value, next, ends[i], 1 << form);
    }
    System.arraycopy(scratch.array(), 0, value, next, scratch.size());
    return value;
  }

  /** Decodes every field into the position of {@code row} that its column has. */
  public void decode(byte[] value, @Nullable Object[] row) {
    for (Field field : fields) {
      if (field != null) {
        row[field.position()] = field.read(value, 0, value.length);
      }
    }
  }

  /** Finds a field: its {@link #start} and {@link #length} in one long, or {@link #ABSENT}. */
  static long locate(byte[] row, int offset, int length, int number) {
    long span = find(row, offset, length, number);
    if (span == MALFORMED) {
      throw ByteReader.malformed("a row does not match its header");
    }
    return span;
  }

  /** As {@link #locate}, but gives {@link #MALFORMED} instead of failing. */
  static long find(byte[] row, int offset, int length, int number) {
    int header = length == 0 ? -1 : row[offset] & 0xFF;
    int count = header >> 2;
    if ((header & 3) != 0 || count == LONG_COUNT || number >= count || count > length) {
      return findInAnyForm(row, offset, length, number);
    }
    // The usual row, whose header and ends take as many bytes as it has fields.
    int size = length - count;
    int start = number == 0 ? 0 : row[offset + number] & 0xFF;
    int end = number == count - 1 ? size : row[offset + number + 1] & 0xFF;
    return span(offset + count, start, end, size);
  }

  private static long findInAnyForm(byte[] row, int offset, int length, int number) {
    int count = count(row, offset, length);
    if (number >= count) {
      return count == MALFORMED ? MALFORMED : ABSENT;
    }

    int header = row[offset] & 0xFF;
    int form = header & 3;
    int ends = offset + (header >> 2 == LONG_COUNT ? 3 : 1);
    int data = ends + ((count - 1) << form);
    int size = offset + length - data;
    if (size < 0) {
      return MALFORMED;
    }
    int start = number == 0 ? 0 : get(row, ends + ((number - 1) << form), form);
    int end = number == count - 1 ? size : get(row, ends + (number << form), form);
    return span(data, start, end, size);
  }

  private static long span(int data, int start, int end, int size) {
    return start < 0 || end < start || end > size
        ? MALFORMED
        : (long) (data + start) << 32 | (end - start);
  }

  /** The number of fields that a row has, or {@link #MALFORMED}. */
  static int count(byte[] row, int offset, int length) {
    int header = length == 0 ? -1 : row[offset] & 0xFF;
    int count = header >> 2;
    if ((header & 3) == 3 || (count == LONG_COUNT && length < 3)) {
      return MALFORMED;
    }
    return count == LONG_COUNT ? get(row, offset + 1, 1) : count;
  }

  static int start(long span) {
    return (int) (span >> 32);
  }

  static int length(long span) {
    return (int) span;
  }

  private static int get(byte[] bytes, int at, int form) {
    int value = bytes[at] & 0xFF;
    if (form != 0) {
      for (int i = 1; i < 1 << form; i++) {
        value = value << 8 | (bytes[at + i] & 0xFF);
      }
    }
    return value;
  }

  private static int put(byte[] bytes, int at, int value, int width) {
    for (int i = 0; i < width; i++) {
      bytes[at + i] = (byte) (value >> (8 * (width - 1 - i)));
    }
    return at + width;
  }
}
