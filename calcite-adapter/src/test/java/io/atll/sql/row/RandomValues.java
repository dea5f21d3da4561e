package io.atll.sql.row;

import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.type.TypeKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Seeded values of every storable type, crowded around the places where an encoding changes. */
public final class RandomValues {
  public static final List<DataType> TYPES =
      List.of(
          DataType.BOOLEAN,
          DataType.TINYINT,
          DataType.SMALLINT,
          DataType.INTEGER,
          DataType.BIGINT,
          DataType.decimal(9, 2),
          DataType.decimal(19, 0),
          DataType.decimal(38, 10),
          DataType.NUMBER,
          DataType.REAL,
          DataType.DOUBLE,
          new DataType(TypeKind.CHAR, 8, 0),
          DataType.VARCHAR,
          DataType.VARBINARY,
          DataType.DATE,
          DataType.TIME,
          DataType.TIMESTAMP,
          DataType.TIMESTAMP_TZ,
          DataType.UUID);

  private static final long DAY = 86_400_000_000L;
  private static final int[] CODE_POINTS = {0, 1, 2, 3, ' ', 'a', 'b', 0xFF, 0xFFFD, 0x1F600};
  private static final byte[] BYTES = {0, 1, 2, 3, 4, 0x7F, -0x80, -3, -2, -1};
  private static final double[] DOUBLES = {
    0, 1, -1, 0.1, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
  };

  private final Random random;

  public RandomValues(Random random) {
    this.random = random;
  }

  public DataType type() {
    return TYPES.get(random.nextInt(TYPES.size()));
  }

  public @Nullable Object valueOrNull(DataType type) {
    return random.nextInt(8) == 0 ? null : value(type);
  }

  public Object value(DataType type) {
    return Casts.convert(raw(type), type, ZoneOffset.UTC);
  }

  private Object raw(DataType type) {
    TypeKind kind = type.kind();
    return switch (kind) {
      case BOOLEAN -> random.nextBoolean();
      case TINYINT, SMALLINT, INTEGER, BIGINT -> within(kind.minimum(), kind.maximum());
      case DECIMAL -> decimal(type);
      case REAL -> (double) (random.nextInt(2001) - 1000) / 8;
      case DOUBLE ->
          random.nextBoolean()
              ? DOUBLES[random.nextInt(DOUBLES.length)]
              : Double.longBitsToDouble(random.nextLong() << (8 * random.nextInt(3)));
      case CHAR, VARCHAR -> text();
      case VARBINARY -> bytes();
      case DATE -> LongEncoding.decode(within(-719_162, 2_932_896), type);
      case TIME -> LongEncoding.decode(within(0, DAY - 1), type);
      case TIMESTAMP, TIMESTAMP_TZ ->
          LongEncoding.decode(within(-719_162 * DAY, 2_932_896 * DAY), type);
      case UUID -> new UUID(integer(Long.SIZE).longValue(), integer(Long.SIZE).longValue());
      case NULL, INTERVAL -> throw new IllegalArgumentException(type + " is not stored");
    };
  }

  private long within(long least, long greatest) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(greatest) + 1;
    return integer(bits)
        .max(BigInteger.valueOf(least))
        .min(BigInteger.valueOf(greatest))
        .longValue();
  }

  private BigInteger integer(int bits) {
    int size = random.nextInt(bits + 1);
    BigInteger magnitude =
        switch (random.nextInt(3)) {
          case 0 ->
              BigInteger.valueOf(
                  random.nextBoolean() ? random.nextInt(3) : 188 + random.nextInt(4));
          case 1 -> BigInteger.ONE.shiftLeft(size).add(BigInteger.valueOf(random.nextInt(3) - 1L));
          default -> new BigInteger(size, random);
        };
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }

  private BigDecimal decimal(DataType type) {
    BigInteger greatest = BigInteger.TEN.pow(type.precision()).subtract(BigInteger.ONE);
    BigInteger unscaled = integer(greatest.bitLength() + 1).min(greatest).max(greatest.negate());
    int scale = type.hasFloatingScale() ? random.nextInt(DataType.MAX_DIGITS + 1) : type.scale();
    return Decimals.fit(new BigDecimal(unscaled, scale), type);
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(4); left > 0; left--) {
      text.appendCodePoint(CODE_POINTS[random.nextInt(CODE_POINTS.length)]);
    }
    return text.toString();
  }

  private byte[] bytes() {
    byte[] bytes = new byte[random.nextInt(4)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = BYTES[random.nextInt(BYTES.length)];
    }
    return bytes;
  }
}
