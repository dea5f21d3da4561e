package io.atll.bench.policy;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompactionStyle;
import org.rocksdb.CompressionType;
import org.rocksdb.HistogramType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Statistics;
import org.rocksdb.StatsLevel;
import org.rocksdb.TickerType;

/**
 * RocksDB with the same memtable, cache, compression, filters and threads as ATLL. Its files are
 * the size of a memtable, and its base level four of them.
 */
final class RocksStore implements Store {
  private static final long POLL_NANOS = 20_000_000;

  static {
    RocksDB.loadLibrary();
  }

  /** Counters only: every histogram is off, so that measuring slows it little. */
  private final Statistics statistics = new Statistics(EnumSet.allOf(HistogramType.class));

  private final BloomFilter filter = new BloomFilter(10);
  private final LRUCache cache;
  private final Options options;
  private final RocksDB database;

  private interface Call<T> {
    T run() throws RocksDBException;
  }

  RocksStore(Path directory, Sizing sizing, CompactionStyle style) {
    statistics.setStatsLevel(StatsLevel.EXCEPT_DETAILED_TIMERS);
    cache = new LRUCache(sizing.cacheBytes());
    options =
        new Options()
            .setCreateIfMissing(true)
            .setCompactionStyle(style)
            .setWriteBufferSize(sizing.memtableBytes())
            .setTargetFileSizeBase(sizing.memtableBytes())
            .setMaxBytesForLevelBase(4 * sizing.memtableBytes())
            .setCompressionType(CompressionType.LZ4_COMPRESSION)
            .setMaxBackgroundJobs(3)
            // Its diary of every flush and compaction would count as stored bytes.
            .setInfoLogLevel(InfoLogLevel.ERROR_LEVEL)
            .setStatistics(statistics)
            .setTableFormatConfig(
                new BlockBasedTableConfig().setBlockCache(cache).setFilterPolicy(filter));
    database = call(() -> RocksDB.open(options, directory.toString()));
  }

  @Override
  public void put(byte[] key, byte[] value) {
    try {
      database.put(key, value);
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public int get(byte[] key) {
    byte[] value = call(() -> database.get(key));
    return value == null ? -1 : value.length;
  }

  @Override
  public int scan(byte[] from, int rows) {
    try (RocksIterator iterator = database.newIterator()) {
      int length = 0;
      iterator.seek(from);
      for (int row = 0; row < rows && iterator.isValid(); row++, iterator.next()) {
        length += iterator.value().length;
      }
      return length;
    }
  }

  /** Universal compaction can report work pending that it never starts, so only running counts. */
  @Override
  public void settle() {
    for (int idlePolls = 0; idlePolls < 3; ) {
      LockSupport.parkNanos(POLL_NANOS);
      boolean busy = property("num-running-compactions") + property("num-running-flushes") > 0;
      idlePolls = busy ? 0 : idlePolls + 1;
    }
  }

  /**
   * Runs consulted are the filters that point reads asked; RocksDB keeps no such count for scans.
   */
  @Override
  public Counters counters() {
    Map<String, String> stalls =
        call(() -> database.getMapProperty("rocksdb.cf-write-stall-stats"));
    return new Counters(
        sum(
            TickerType.WAL_FILE_BYTES,
            TickerType.FLUSH_WRITE_BYTES,
            TickerType.COMPACT_WRITE_BYTES),
        sum(TickerType.LAST_LEVEL_READ_BYTES, TickerType.NON_LAST_LEVEL_READ_BYTES),
        sum(TickerType.BLOOM_FILTER_USEFUL, TickerType.BLOOM_FILTER_FULL_POSITIVE),
        sum(TickerType.NUMBER_KEYS_READ),
        Long.parseLong(stalls.getOrDefault("total-delays", "0"))
            + Long.parseLong(stalls.getOrDefault("total-stops", "0")),
        sum(TickerType.STALL_MICROS) * 1000,
        (int) property("num-files-at-level0"));
  }

  @Override
  public void close() {
    database.close();
    options.close();
    cache.close();
    filter.close();
    statistics.close();
  }

  private long property(String name) {
    return Long.parseLong(call(() -> database.getProperty("rocksdb." + name)));
  }

  private long sum(TickerType... tickers) {
    long total = 0;
    for (TickerType ticker : tickers) {
      total += statistics.getTickerCount(ticker);
    }
    return total;
  }

  private static <T> T call(Call<T> call) {
    try {
      return call.run();
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }
}
