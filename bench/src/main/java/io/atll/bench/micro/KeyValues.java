package io.atll.bench.micro;

import io.atll.engine.Engine;
import io.atll.engine.WriteBatch;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.Snapshot;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Blackhole;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;

/**
 * An engine with a 256MB cache, 64MB memtables, LZ4 and Bloom filters, whose writes are logged and
 * not synced. Unlike the policy benchmark's stores, it has no statistics turned on.
 */
interface KeyValues {
  void put(byte[] key, byte[] value) throws RocksDBException;

  byte @Nullable [] get(byte[] key) throws RocksDBException;

  /** Copies out so many keys and values, from a key on. */
  void scan(byte[] from, int count, Blackhole sink);

  void compact() throws RocksDBException;

  void close();

  final class Atll implements KeyValues {
    private final Engine engine;
    private final WriteBatch batch = new WriteBatch();

    Atll(Path directory) {
      engine =
          Engine.open(
              directory, OpenMode.CREATE, Map.of("cache_size", "256MB", "memtable_size", "64MB"));
    }

    @Override
    public void put(byte[] key, byte[] value) {
      batch.clear();
      engine.write(batch.put(key, value), false);
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
      return engine.get(key);
    }

    @Override
    public void scan(byte[] from, int count, Blackhole sink) {
      try (Snapshot snapshot = engine.snapshot();
          Cursor cursor = snapshot.cursor(new KeyRange(from, null))) {
        for (int i = 0; i < count && (i == 0 ? cursor.first() : cursor.next()); i++) {
          sink.consume(cursor.key());
          sink.consume(cursor.value());
        }
      }
    }

    @Override
    public void compact() {
      engine.compaction().compact(KeyRange.ALL, () -> {});
    }

    @Override
    public void close() {
      engine.close();
    }
  }

  final class Rocks implements KeyValues {
    private final Options options;
    private final RocksDB database;

    Rocks(Path directory) throws RocksDBException {
      RocksDB.loadLibrary();
      options =
          new Options()
              .setCreateIfMissing(true)
              .setCompressionType(CompressionType.LZ4_COMPRESSION)
              .setTableFormatConfig(
                  new BlockBasedTableConfig()
                      .setBlockCache(new LRUCache(256 << 20))
                      .setFilterPolicy(new BloomFilter(10)));
      database = RocksDB.open(options, directory.toString());
    }

    @Override
    public void put(byte[] key, byte[] value) throws RocksDBException {
      database.put(key, value);
    }

    @Override
    public byte @Nullable [] get(byte[] key) throws RocksDBException {
      return database.get(key);
    }

    @Override
    public void scan(byte[] from, int count, Blackhole sink) {
      try (RocksIterator iterator = database.newIterator()) {
        iterator.seek(from);
        for (int i = 1; iterator.isValid(); i++, iterator.next()) {
          sink.consume(iterator.key());
          sink.consume(iterator.value());
          if (i == count) {
            break;
          }
        }
      }
    }

    @Override
    public void compact() throws RocksDBException {
      database.compactRange();
    }

    @Override
    public void close() {
      database.close();
      options.close();
    }
  }
}
