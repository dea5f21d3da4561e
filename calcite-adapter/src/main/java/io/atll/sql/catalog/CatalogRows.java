package io.atll.sql.catalog;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Writes;
import io.atll.sql.row.ByteReader;
import io.atll.sql.row.ByteWriter;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.row.OrderedIntegers;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The catalog as rows in the engine, under the key prefix of index 0. A key is three ordered
 * integers: 0, a kind and an id.
 *
 * <pre>
 * kind  id         value
 * 0     0          the {@link Header}; absent until the first DDL commits
 * 1     object     a schema, table, view or sequence
 * 2     table      its statistics
 * 3     counter    the furthest value that a sequence may have handed out
 * </pre>
 */
public final class CatalogRows {
  /** The index id under whose prefix the catalog lies. */
  public static final long INDEX_ID = 0;

  private static final int HEADER = 0;
  private static final int DEFINITION = 1;
  private static final int STATISTICS = 2;
  private static final int COUNTER = 3;

  /**
   * What every commit of DDL rewrites.
   *
   * @param generation the number of such commits
   * @param nextId above every id in use
   */
  public record Header(long generation, long nextId) {}

  /** A catalog as read from the engine. */
  public record Loaded(Catalog catalog, Header header) {}

  private CatalogRows() {}

  /** Reads everything that is stored, and adds it to the built-in objects. */
  public static Loaded load(ReadView view, Catalog builtIn) {
    Header header = header(view);
    long nextId = header.nextId();
    Map<Long, Definition> definitions = new HashMap<>();
    Map<Long, TableStatistics> statistics = new HashMap<>();
    KeyRange range = KeyRange.prefix(KeyFormat.prefixOf(INDEX_ID));
    try (Cursor cursor = view.cursor(range, ReadPurpose.PROBE, null)) {
      for (boolean found = cursor.first(); found; found = cursor.next()) {
        ByteReader key = new ByteReader(cursor.key());
        OrderedIntegers.read(key);
        long kind = OrderedIntegers.read(key);
        long id = OrderedIntegers.read(key);
        if (kind == DEFINITION) {
          definitions.put(id, CatalogCodec.decodeDefinition(id, cursor.value()));
        } else if (kind == STATISTICS) {
          statistics.put(id, CatalogCodec.decodeStatistics(cursor.value()));
        }
        // A counter is written at once, so a crash can leave one whose sequence never committed.
        nextId = Math.max(nextId, id + 1);
      }
    }
    return new Loaded(
        builtIn.with(new CatalogChanges(definitions, Set.of(), statistics)),
        new Header(header.generation(), nextId));
  }

  public static Header header(ReadView view) {
    byte[] record = view.get(key(HEADER, 0), ReadPurpose.PROBE, null);
    if (record == null) {
      return new Header(0, Catalog.FIRST_ID);
    }
    RecordReader in = new RecordReader(record);
    return new Header(in.number(), in.number());
  }

  /** Writes the rows of what changed, and no others. */
  public static void write(Writes writes, CatalogChanges changes, Header header) {
    RecordWriter out = new RecordWriter();
    out.number(header.generation());
    out.number(header.nextId());
    writes.put(key(HEADER, 0), out.toArray());
    for (Definition definition : changes.defined().values()) {
      writes.put(key(DEFINITION, definition.id()), CatalogCodec.encode(definition));
    }
    changes
        .statistics()
        .forEach((id, found) -> writes.put(key(STATISTICS, id), CatalogCodec.encode(found)));
    for (long id : changes.dropped()) {
      writes.delete(key(DEFINITION, id));
      writes.delete(key(STATISTICS, id));
    }
  }

  public static OptionalLong counter(ReadView view, long counterId) {
    byte[] record = view.get(key(COUNTER, counterId), ReadPurpose.PROBE, null);
    return record == null
        ? OptionalLong.empty()
        : OptionalLong.of(new RecordReader(record).number());
  }

  public static void writeCounter(Writes writes, long counterId, long value) {
    RecordWriter out = new RecordWriter();
    out.number(value);
    writes.put(key(COUNTER, counterId), out.toArray());
  }

  public static void deleteCounter(Writes writes, long counterId) {
    writes.delete(key(COUNTER, counterId));
  }

  private static byte[] key(int kind, long id) {
    ByteWriter out = new ByteWriter(12);
    OrderedIntegers.write(out, INDEX_ID);
    OrderedIntegers.write(out, kind);
    OrderedIntegers.write(out, id);
    return out.toArray();
  }
}
