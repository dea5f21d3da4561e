package io.atll.sql.table;

import io.atll.engine.Engine;
import io.atll.engine.api.TemporaryFile;
import io.atll.sql.row.ByteReader;
import io.atll.sql.row.ByteWriter;
import io.atll.sql.row.OrderedIntegers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Work that a statement has put off, in bounded memory: all but the newest page is on disk. */
final class RecordQueue implements AutoCloseable {
  /** A key and a value, and a number that says what they are. */
  static final class Item {
    final int tag;
    final byte[] key;
    final byte[] value;

    private Item(ByteReader in) {
      tag = (int) OrderedIntegers.read(in);
      key = in.readChunk();
      value = in.readChunk();
    }
  }

  private static final int PAGE_BYTES = 256 << 10;

  private final Engine engine;
  private final ByteWriter page = new ByteWriter(0);
  private final List<Long> spilled = new ArrayList<>();
  private @Nullable TemporaryFile file;

  RecordQueue(Engine engine) {
    this.engine = engine;
  }

  void add(int tag, byte[] key, byte[] value) {
    OrderedIntegers.write(page, tag);
    page.writeChunk(key);
    page.writeChunk(value);
    if (page.size() >= PAGE_BYTES) {
      if (file == null) {
        file = engine.createTemporaryFile();
      }
      spilled.add(file.append(page.toArray(), 0, page.size()));
      page.clear();
    }
  }

  /** Gives the items in order, a page at a time. Nothing may be added meanwhile. */
  void forEachPage(Consumer<List<Item>> action) {
    TemporaryFile source = file;
    if (source != null) {
      spilled.forEach(position -> action.accept(parse(source.read(position))));
    }
    action.accept(parse(page.toArray()));
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  private static List<Item> parse(byte[] bytes) {
    List<Item> items = new ArrayList<>();
    for (ByteReader in = new ByteReader(bytes); in.hasMore(); ) {
      items.add(new Item(in));
    }
    return items;
  }
}
