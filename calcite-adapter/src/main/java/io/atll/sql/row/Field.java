package io.atll.sql.row;

import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One column of a row's value, and its encoding. The row's header gives the length, and a length of
 * zero is NULL.
 *
 * <pre>
 * integers        two's complement, most significant byte first, as few bytes as hold it;
 *                 also every other type with a long encoding, and unscaled decimals of any width
 * DECIMAL         with no stated scale: one byte of scale, then the unscaled integer
 * REAL, DOUBLE    IEEE 754 bits without their trailing zero bytes, but at least one byte
 * UUID            16 bytes
 * text, binary    the bytes (UTF-8); FF is appended if there are none or the last is FF
 * </pre>
 */
public final class Field {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  static final byte PAD = (byte) 0xFF;

  private final int position;
  private final int number;
  private final DataType type;
  private final Encoding encoding;
  private final byte[] backfill;

  /**
   * A field that takes its value from {@code position} in a row.
   *
   * @param number its place in the stored value, which no other column of the table has ever had
   * @param backfill its value in rows that have no field of that number
   */
  public Field(int position, int number, DataType type, @Nullable Object backfill) {
    this.position = position;
    this.number = number;
    this.type = type;
    this.encoding = Encoding.of(type);
    ByteWriter out = new ByteWriter(0);
    write(out, backfill, type, encoding);
    this.backfill = out.toArray();
  }

  public int position() {
    return position;
  }

  /** Reads this column from a row's value. */
  public @Nullable Object read(byte[] row, int offset, int length) {
    long span = RowFormat.locate(row, offset, length, number);
    return span == RowFormat.ABSENT
        ? box(backfill, 0, backfill.length)
        : box(row, RowFormat.start(span), RowFormat.length(span));
  }

  /** Its number and its backfill, which with its type say what any stored row holds in it. */
  public String describeStored() {
    return "field " + number + " or " + HexFormat.of().formatHex(backfill);
  }

  int number() {
    return number;
  }

  DataType type() {
    return type;
  }

  Encoding encoding() {
    return encoding;
  }

  byte[] backfill() {
    return backfill;
  }

  void write(ByteWriter out, @Nullable Object value) {
    write(out, value, type, encoding);
  }

  static long readLong(byte[] bytes, int start, int length) {
    if (length > Long.BYTES) {
      throw ByteReader.malformed("a number is too wide");
    } else if (start <= bytes.length - Long.BYTES) {
      return (long) WORDS.get(bytes, start) >> (Long.SIZE - 8 * length);
    }
    long value = bytes[start];
    for (int i = 1; i < length; i++) {
      value = value << 8 | (bytes[start + i] & 0xFF);
    }
    return value;
  }

  static double readDouble(byte[] bytes, int start, int length) {
    return Double.longBitsToDouble(readLong(bytes, start, length) << (Long.SIZE - 8 * length));
  }

  /** The length of a stored text or binary value without its padding. */
  static int unpadded(byte[] bytes, int start, int length) {
    return bytes[start + length - 1] == PAD ? length - 1 : length;
  }

  private @Nullable Object box(byte[] bytes, int start, int length) {
    if (length == 0) {
      return null;
    }
    return switch (encoding) {
      case LONG -> Encoding.box(readLong(bytes, start, length), type);
      case WIDE_DECIMAL -> readDecimal(bytes, start, length, type.scale());
      case NUMBER -> readDecimal(bytes, start + 1, length - 1, bytes[start]);
      case DOUBLE -> readDouble(bytes, start, length);
      case TEXT -> new String(bytes, start, unpadded(bytes, start, length), StandardCharsets.UTF_8);
      case BINARY -> Arrays.copyOfRange(bytes, start, start + unpadded(bytes, start, length));
      case UUID -> {
        if (length != 2 * Long.BYTES) {
          throw ByteReader.malformed("a UUID has " + length + " bytes");
        }
        yield new UUID((long) WORDS.get(bytes, start), (long) WORDS.get(bytes, start + Long.BYTES));
      }
    };
  }

  private static BigDecimal readDecimal(byte[] bytes, int start, int length, int scale) {
    if (length == 0 || length > 2 * Long.BYTES) {
      throw ByteReader.malformed("a decimal has " + length + " bytes");
    }
    return length <= Long.BYTES
        ? BigDecimal.valueOf(readLong(bytes, start, length), scale)
        : new BigDecimal(new BigInteger(bytes, start, length), scale);
  }

  private static void write(
      ByteWriter out, @Nullable Object value, DataType type, Encoding encoding) {
    if (value == null) {
      return;
    }
    switch (encoding) {
      case LONG -> {
        long number = LongEncoding.encode(value, type);
        int bits = Long.SIZE - Long.numberOfLeadingZeros(number < 0 ? ~number : number);
        out.writeBigEndian(number, bits / 8 + 1);
      }
      case WIDE_DECIMAL ->
          out.write(((BigDecimal) value).setScale(type.scale()).unscaledValue().toByteArray());
      case NUMBER -> {
        out.write(((BigDecimal) value).scale());
        out.write(((BigDecimal) value).unscaledValue().toByteArray());
      }
      case DOUBLE -> {
        long bits = Double.doubleToLongBits((Double) value);
        int zeros = Math.min(Long.BYTES - 1, Long.numberOfTrailingZeros(bits) / 8);
        out.writeBigEndian(bits >> (8 * zeros), Long.BYTES - zeros);
      }
      case TEXT, BINARY -> {
        byte[] bytes =
            value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value;
        out.write(bytes);
        if (bytes.length == 0 || bytes[bytes.length - 1] == PAD) {
          out.write(PAD);
        }
      }
      case UUID -> {
        out.writeBigEndian(((UUID) value).getMostSignificantBits(), Long.BYTES);
        out.writeBigEndian(((UUID) value).getLeastSignificantBits(), Long.BYTES);
      }
    }
  }
}
