package io.atll.sql.row;

import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One column of a key, and its encoding. No value's bytes are a prefix of another's, so columns can
 * follow one another, and inverting the bytes gives descending order.
 *
 * <pre>
 * NULL            00
 * integers        see {@link OrderedIntegers}; also every other type with a long encoding
 * DECIMAL         the unscaled integer, at scale 38 if the type states none
 * REAL, DOUBLE    01, then 8 bytes that order as the numbers do
 * UUID            01, then 16 bytes
 * text, binary    the bytes (UTF-8), with each b under 03 written as 02, b + 2; then 01
 * </pre>
 */
public final class KeyColumn {
  static final int NULL = 0;
  private static final int PRESENT = 1;
  private static final int END = 1;
  private static final int ESCAPE = 2;

  private final int position;
  private final DataType type;
  private final Encoding encoding;
  private final int mask;

  /** A key column that takes its value from {@code position} in a row. */
  public KeyColumn(int position, DataType type, boolean descending) {
    this.position = position;
    this.type = type;
    this.encoding = Encoding.of(type);
    this.mask = descending ? 0xFF : 0;
  }

  public int position() {
    return position;
  }

  public DataType type() {
    return type;
  }

  public boolean isDescending() {
    return mask != 0;
  }

  /** Appends a value of the column's type. Text and binary may be longer than the type allows. */
  public void write(ByteWriter out, @Nullable Object value) {
    int start = out.size();
    if (value == null) {
      out.write(NULL);
    } else {
      writeAscending(out, value);
    }
    if (isDescending()) {
      out.invertFrom(start);
    }
  }

  /** Appends the bytes that begin exactly the text values that start with {@code prefix}. */
  public void writePrefix(ByteWriter out, String prefix) {
    int start = out.size();
    writeEscaped(out, prefix.getBytes(StandardCharsets.UTF_8));
    if (isDescending()) {
      out.invertFrom(start);
    }
  }

  public @Nullable Object read(ByteReader in) {
    int header = readHeader(in);
    if (header == NULL) {
      return null;
    }
    return switch (encoding) {
      case LONG -> Encoding.box(readLong(in, header), type);
      case WIDE_DECIMAL -> new BigDecimal(OrderedIntegers.readBig(in, header, mask), type.scale());
      case NUMBER -> {
        BigDecimal number =
            new BigDecimal(OrderedIntegers.readBig(in, header, mask), DataType.MAX_DIGITS)
                .stripTrailingZeros();
        yield number.scale() < 0 ? number.setScale(0) : number;
      }
      case DOUBLE -> readDouble(in);
      case TEXT -> new String(readBytes(in, header), StandardCharsets.UTF_8);
      case BINARY -> readBytes(in, header);
      case UUID -> new UUID(readWord(in), readWord(in));
    };
  }

  /** Passes over a value, and returns whether it was other than NULL. */
  boolean skip(ByteReader in) {
    int header = readHeader(in);
    if (header == NULL) {
      return false;
    }
    switch (encoding) {
      case LONG, WIDE_DECIMAL, NUMBER -> in.take(OrderedIntegers.lengthAfter(header));
      case DOUBLE -> in.take(Long.BYTES);
      case UUID -> in.take(2 * Long.BYTES);
      case TEXT, BINARY -> {
        while (header != END) {
          header = readHeader(in);
        }
      }
    }
    return true;
  }

  Encoding encoding() {
    return encoding;
  }

  /** Reads a value's first byte, which the methods below take back. */
  int readHeader(ByteReader in) {
    return in.read() ^ mask;
  }

  long readLong(ByteReader in, int header) {
    return OrderedIntegers.readLong(in, header, mask);
  }

  private double readDouble(ByteReader in) {
    long ordered = readWord(in) ^ Long.MIN_VALUE;
    return Double.longBitsToDouble(ordered ^ ((ordered >> 63) & Long.MAX_VALUE));
  }

  /** Appends the bytes of a text or binary value. */
  void readBytes(ByteReader in, int header, ByteWriter out) {
    for (int next = header; next != END; next = readHeader(in)) {
      out.write(next == ESCAPE ? readHeader(in) - ESCAPE : next);
    }
  }

  private byte[] readBytes(ByteReader in, int header) {
    ByteWriter out = new ByteWriter(32);
    readBytes(in, header, out);
    return out.toArray();
  }

  private long readWord(ByteReader in) {
    long word = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      word = word << 8 | readHeader(in);
    }
    return word;
  }

  private void writeAscending(ByteWriter out, Object value) {
    switch (encoding) {
      case LONG -> OrderedIntegers.write(out, LongEncoding.encode(value, type));
      case WIDE_DECIMAL, NUMBER -> {
        int scale = encoding == Encoding.NUMBER ? DataType.MAX_DIGITS : type.scale();
        OrderedIntegers.write(out, ((BigDecimal) value).setScale(scale).unscaledValue());
      }
      case DOUBLE -> {
        out.write(PRESENT);
        out.writeBigEndian(Values.orderedBits((Double) value) ^ Long.MIN_VALUE, Long.BYTES);
      }
      case TEXT, BINARY -> {
        writeEscaped(
            out,
            value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value);
        out.write(END);
      }
      case UUID -> {
        out.write(PRESENT);
        out.writeBigEndian(((UUID) value).getMostSignificantBits(), Long.BYTES);
        out.writeBigEndian(((UUID) value).getLeastSignificantBits(), Long.BYTES);
      }
    }
  }

  private static void writeEscaped(ByteWriter out, byte[] bytes) {
    int start = 0;
    for (int i = 0; i < bytes.length; i++) {
      if ((bytes[i] & 0xFF) <= ESCAPE) {
        out.write(bytes, start, i - start);
        out.write(ESCAPE);
        out.write(bytes[i] + ESCAPE);
        start = i + 1;
      }
    }
    out.write(bytes, start, bytes.length - start);
  }
}
