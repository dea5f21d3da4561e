package io.atll.sql.table;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.sql.catalog.Index;
import io.atll.sql.row.ByteWriter;
import io.atll.sql.row.KeyColumn;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import io.atll.sql.type.Values;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one index, and the ranges of them that hold given values. Immutable.
 *
 * <p>A range holds exactly the entries that satisfy its condition, so the condition need not be
 * tested again. Values may be of any type that compares with their column: {@code > -0.5} on an
 * integer, text on a date, text too long for the column. In each method {@code equal} gives the
 * leading columns, and a null in it means IS NULL.
 */
public final class IndexLayout {
  private static final byte[] NO_BYTES = {};

  private final Index index;
  private final KeyFormat format;
  private final KeyRange all;
  private final KeyRange none;

  IndexLayout(Index index, KeyFormat format) {
    this.index = index;
    this.format = format;
    this.all = rangeOf(index);
    this.none = new KeyRange(all.from(), all.from());
  }

  /** Every key of an index. */
  public static KeyRange rangeOf(Index index) {
    return KeyRange.prefix(KeyFormat.prefixOf(index.id()));
  }

  public Index index() {
    return index;
  }

  public KeyRange all() {
    return all;
  }

  /**
   * The entries whose next column lies between the bounds, which are in value order whatever the
   * column's direction. With no bound, the next column may be anything, NULL included.
   *
   * @param zone in which a local time meets a column with a time zone
   */
  public KeyRange range(
      @Nullable Object[] equal, @Nullable Bound low, @Nullable Bound high, ZoneId zone) {
    byte[] prefix = encodePrefix(equal, zone);
    if (prefix == null) {
      return none;
    } else if (low == null && high == null) {
      return isOneKey(equal) ? KeyRange.closed(prefix, prefix) : KeyRange.prefix(prefix);
    }
    KeyColumn column = format.column(equal.length);
    KeyRange range = beyond(prefix, column, null, true, false);
    if (low != null) {
      range = range.intersect(within(prefix, column, low, true, zone));
    }
    return high == null ? range : range.intersect(within(prefix, column, high, false, zone));
  }

  /** The entries whose next column, which is text, starts with {@code start}. */
  public KeyRange startingWith(@Nullable Object[] equal, String start, ZoneId zone) {
    byte[] prefix = encodePrefix(equal, zone);
    if (prefix == null) {
      return none;
    }
    KeyColumn column = format.column(equal.length);
    ByteWriter out = new ByteWriter(prefix.length + start.length());
    out.write(prefix);
    column.writePrefix(out, start);
    return KeyRange.prefix(out.toArray()).intersect(beyond(prefix, column, null, true, false));
  }

  KeyFormat format() {
    return format;
  }

  long count(ReadView view, Runnable checkCancelled) {
    long count = 0;
    try (Cursor cursor = view.cursor(all, ReadPurpose.PROBE, null)) {
      for (boolean found = cursor.first(); found; found = cursor.next()) {
        checkCancelled.run();
        count++;
      }
    }
    return count;
  }

  /** Whether the row's entry is one that no other row may share a key with. */
  boolean isUniqueFor(@Nullable Object[] row) {
    if (!index.isUnique()) {
      return false;
    }
    for (int part = 0; part < format.ownWidth(); part++) {
      if (row[format.column(part).position()] == null) {
        return false;
      }
    }
    return true;
  }

  /** The key of a row's entry. */
  byte[] key(@Nullable Object[] row, ByteWriter scratch) {
    return format.encode(row, isUniqueFor(row) ? format.ownWidth() : format.width(), scratch);
  }

  /** The value of a row's entry in a secondary index. */
  byte[] value(@Nullable Object[] row, ByteWriter scratch) {
    return isUniqueFor(row) ? format.encodeRest(row, scratch) : NO_BYTES;
  }

  /** The bytes that begin the entries with these values; null if the columns cannot hold them. */
  byte @Nullable [] encodePrefix(@Nullable Object[] equal, ZoneId zone) {
    ByteWriter out = new ByteWriter(24);
    format.writePrefix(out);
    for (int part = 0; part < equal.length; part++) {
      KeyColumn column = format.column(part);
      Object value = equal[part];
      if (value != null) {
        Object given = comparable(value, column.type(), zone);
        value = Casts.nearest(given, column.type());
        if (Values.compare(value, given) != 0) {
          return null;
        }
      }
      column.write(out, value);
    }
    return out.toArray();
  }

  private boolean isOneKey(@Nullable Object[] equal) {
    if (!index.isUnique() || equal.length != format.ownWidth()) {
      return false;
    }
    for (Object value : equal) {
      if (value == null) {
        return false;
      }
    }
    return true;
  }

  private KeyRange within(byte[] prefix, KeyColumn column, Bound bound, boolean low, ZoneId zone) {
    if (bound.value() == null) {
      return none;
    }
    Object given = comparable(bound.value(), column.type(), zone);
    Object nearest = Casts.nearest(given, column.type());
    int order = Values.compare(nearest, given);
    boolean inclusive = order == 0 ? bound.inclusive() : (order > 0) == low;
    return beyond(prefix, column, nearest, low, inclusive);
  }

  /** The entries under a prefix whose next column is above, or else below, a value of its type. */
  private static KeyRange beyond(
      byte[] prefix, KeyColumn column, @Nullable Object value, boolean above, boolean inclusive) {
    ByteWriter out = new ByteWriter(prefix.length + 16);
    out.write(prefix);
    column.write(out, value);
    KeyRange at = KeyRange.prefix(out.toArray());
    // An index's prefix never starts with FF, so the range has an end.
    byte[] after = Objects.requireNonNull(at.to());
    return above != column.isDescending()
        ? new KeyRange(inclusive ? at.from() : after, KeyRange.prefix(prefix).to())
        : new KeyRange(prefix, inclusive ? after : at.from());
  }

  /** Converts what {@link Values#compare} would not set against the type, without rounding it. */
  private static Object comparable(Object value, DataType type, ZoneId zone) {
    TypeKind kind = type.kind();
    if (kind.valueClass().isInstance(value)) {
      return value;
    }
    boolean converts =
        value instanceof String || kind == TypeKind.TIMESTAMP_TZ || kind == TypeKind.UUID;
    return converts
        ? Casts.convert(value, kind.isExact() ? DataType.NUMBER : DataType.of(kind), zone)
        : value;
  }
}
