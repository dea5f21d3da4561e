package io.atll.sql.row;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one index: its id, its own columns, and then the columns of the primary key that are
 * not among them. Immutable.
 *
 * <p>An entry of a unique index is cut after its own columns, unless one is NULL, and the rest is
 * stored as the entry's value. So a uniqueness check is a point lookup, which Bloom filters answer.
 * Key and value joined are the <em>whole entry</em>, which has one form in every index.
 */
public final class KeyFormat {
  private final byte[] prefix;
  private final KeyColumn[] columns;
  private final int ownCount;

  /** The format of a primary index. */
  public KeyFormat(long indexId, List<KeyColumn> columns) {
    this(indexId, columns, List.of());
  }

  /** The format of an index whose entries point at rows with the given primary key. */
  public KeyFormat(long indexId, List<KeyColumn> own, List<KeyColumn> primaryKey) {
    List<KeyColumn> all = new ArrayList<>(own);
    for (KeyColumn column : primaryKey) {
      if (own.stream().noneMatch(other -> other.position() == column.position())) {
        all.add(column);
      }
    }
    this.prefix = prefixOf(indexId);
    this.columns = all.toArray(new KeyColumn[0]);
    this.ownCount = own.size();
  }

  /** The bytes that begin every key of an index, and no other key. */
  public static byte[] prefixOf(long indexId) {
    ByteWriter out = new ByteWriter(9);
    OrderedIntegers.write(out, indexId);
    return out.toArray();
  }

  /** The number of columns in a whole entry. */
  public int width() {
    return columns.length;
  }

  /** The number of columns that the index declares. */
  public int ownWidth() {
    return ownCount;
  }

  public KeyColumn column(int part) {
    return columns[part];
  }

  /** The part of an entry that holds a column of the row, or -1 if none does. */
  public int partOf(int position) {
    for (int part = 0; part < columns.length; part++) {
      if (columns[part].position() == position) {
        return part;
      }
    }
    return -1;
  }

  public void writePrefix(ByteWriter out) {
    out.write(prefix);
  }

  /** Encodes the prefix and the first {@code parts} columns, with {@code scratch} as work space. */
  public byte[] encode(@Nullable Object[] row, int parts, ByteWriter scratch) {
    scratch.clear();
    scratch.write(prefix);
    return finish(row, 0, parts, scratch);
  }

  /** Encodes the columns that follow the index's own. */
  public byte[] encodeRest(@Nullable Object[] row, ByteWriter scratch) {
    scratch.clear();
    return finish(row, ownCount, columns.length, scratch);
  }

  /** Decodes one part of a whole entry. */
  public @Nullable Object read(byte[] entry, int offset, int length, int part) {
    ByteReader in = new ByteReader(entry, offset, length);
    skipTo(in, part);
    return columns[part].read(in);
  }

  /** Decodes the index's own columns into the positions that they have in {@code row}. */
  public void decode(byte[] key, @Nullable Object[] row) {
    ByteReader in = new ByteReader(key);
    skipTo(in, 0);
    for (int part = 0; part < ownCount; part++) {
      row[columns[part].position()] = columns[part].read(in);
    }
  }

  /** The key, in the primary index, of the row that a whole entry points at. */
  public byte[] primaryKey(byte[] entry, KeyFormat primary) {
    ByteReader in = new ByteReader(entry);
    skipTo(in, 0);
    int[] starts = new int[columns.length + 1];
    for (int part = 0; part < columns.length; part++) {
      starts[part] = in.position();
      columns[part].skip(in);
    }
    starts[columns.length] = in.position();
    ByteWriter out = new ByteWriter(primary.prefix.length + entry.length);
    out.write(primary.prefix);
    for (KeyColumn wanted : primary.columns) {
      int part = partOf(wanted.position());
      int start = out.size();
      out.write(entry, starts[part], starts[part + 1] - starts[part]);
      if (wanted.isDescending() != columns[part].isDescending()) {
        out.invertFrom(start);
      }
    }
    return out.toArray();
  }

  /** Joins the key and the value of a secondary index's entry. */
  public static byte[] wholeEntry(byte[] key, byte[] value) {
    if (value.length == 0) {
      return key;
    }
    byte[] entry = Arrays.copyOf(key, key.length + value.length);
    System.arraycopy(value, 0, entry, key.length, value.length);
    return entry;
  }

  /** Moves a reader from the start of an entry to one of its parts. */
  void skipTo(ByteReader in, int part) {
    in.take(prefix.length);
    for (int i = 0; i < part; i++) {
      columns[i].skip(in);
    }
  }

  private byte[] finish(@Nullable Object[] row, int from, int to, ByteWriter out) {
    for (int part = from; part < to; part++) {
      columns[part].write(out, row[columns[part].position()]);
    }
    return out.toArray();
  }
}
