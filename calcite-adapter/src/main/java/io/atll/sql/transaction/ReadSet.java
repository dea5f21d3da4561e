package io.atll.sql.transaction;

import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Snapshot;
import io.atll.sql.row.ByteReader;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.row.OrderedIntegers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The key ranges that a serializable transaction has read, each within one index. When they take
 * too much memory, the whole of each index stands in for its ranges.
 */
final class ReadSet {
  private static final long MAX_BYTES = 4 << 20;
  private static final int BYTES_PER_RANGE = 112;

  /** The ranges, each with whether it is a single key. */
  private final Map<KeyRange, Boolean> ranges = new HashMap<>();

  private final Set<Long> wholeIndexes = new HashSet<>();
  private long bytes;

  /** A view that notes here whatever is read through it. It owns {@code view}. */
  ReadView track(ReadView view) {
    return new ReadView() {
      @Override
      public byte @Nullable [] get(
          byte[] key, ReadPurpose purpose, @Nullable ReadCounters counters) {
        add(KeyRange.closed(key, key), true);
        return view.get(key, purpose, counters);
      }

      @Override
      public Cursor cursor(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
        add(range, false);
        return view.cursor(range, purpose, counters);
      }

      @Override
      public ChunkCursor chunks(
          KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
        add(range, false);
        return view.chunks(range, purpose, counters);
      }

      @Override
      public void close() {
        view.close();
      }
    };
  }

  /** Whether a commit after the snapshot has changed anything that was read. */
  synchronized boolean isChangedSince(Snapshot snapshot) {
    for (Map.Entry<KeyRange, Boolean> read : ranges.entrySet()) {
      KeyRange range = read.getKey();
      if (read.getValue() ? snapshot.isChanged(range.from()) : snapshot.isChanged(range)) {
        return true;
      }
    }
    return wholeIndexes.stream()
        .anyMatch(id -> snapshot.isChanged(KeyRange.prefix(KeyFormat.prefixOf(id))));
  }

  private synchronized void add(KeyRange range, boolean isKey) {
    if (range.isEmpty()
        || wholeIndexes.contains(indexOf(range))
        || ranges.putIfAbsent(range, isKey) != null) {
      return;
    }
    bytes += BYTES_PER_RANGE + 2L * range.from().length;
    if (bytes > MAX_BYTES) {
      ranges.keySet().forEach(read -> wholeIndexes.add(indexOf(read)));
      ranges.clear();
      bytes = 0;
    }
  }

  private static long indexOf(KeyRange range) {
    return OrderedIntegers.read(new ByteReader(range.from()));
  }
}
