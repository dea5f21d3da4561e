package io.atll.sql.exec.hash;

import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.util.Objects;

/** Hashes the rows of a batch, so that rows whose values are not distinct hash alike. */
public final class Hashes {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ODD_CONSTANT = 0x9E3779B97F4A7C15L;
  private static final long NULL_WORD = 0x5BD1E9955BD1E995L;

  private Hashes() {}

  /** A hash for each row, whose upper bits are the best mixed. */
  public static long[] of(Batch rows) {
    int count = rows.size();
    long[] hashes = new long[count];
    for (int column = 0; column < rows.width(); column++) {
      Vector vector = rows.column(column);
      if (vector instanceof LongVector longs && vector.nulls() == null) {
        long[] values = longs.values();
        for (int i = 0; i < count; i++) {
          hashes[i] = mix(hashes[i], values[i]);
        }
      } else if (vector instanceof BytesVector slices && vector.nulls() == null) {
        for (int i = 0; i < count; i++) {
          hashes[i] = mix(hashes[i], word(slices, i));
        }
      } else {
        for (int i = 0; i < count; i++) {
          hashes[i] = mix(hashes[i], word(vector, i));
        }
      }
    }
    return hashes;
  }

  /** Folds one more word into a hash. */
  public static long mix(long hash, long word) {
    long product = (Long.rotateLeft(hash, 29) ^ word) * ODD_CONSTANT;
    return (product ^ (product >>> 32)) * ODD_CONSTANT;
  }

  private static long word(Vector vector, int position) {
    if (vector.isNull(position)) {
      return NULL_WORD;
    } else if (vector instanceof LongVector longs) {
      return longs.values()[position];
    } else if (vector instanceof BytesVector slices) {
      return word(slices, position);
    } else if (vector instanceof DoubleVector doubles) {
      return Values.orderedBits(doubles.values()[position]);
    }
    Object value = Objects.requireNonNull(vector.get(position));
    // The same decimal may be a long in one batch and boxed in the next.
    return value instanceof BigDecimal decimal && !vector.type().hasFloatingScale()
        ? decimal.movePointRight(vector.type().scale()).longValue()
        : value.hashCode();
  }

  private static long word(BytesVector slices, int position) {
    byte[] array = slices.array(position);
    int at = slices.offset(position);
    int end = at + slices.length(position);
    long hash = slices.length(position);
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      hash = mix(hash, (long) WORD.get(array, at));
    }
    for (; at < end; at++) {
      hash = Long.rotateLeft(hash, Byte.SIZE) ^ (array[at] & 0xFF);
    }
    return hash;
  }
}
