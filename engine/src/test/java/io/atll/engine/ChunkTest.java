package io.atll.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.api.Chunk;
import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.Stretch;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.testing.Engines;
import io.atll.engine.testing.Keys;
import io.atll.engine.testing.LongestValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Reading many entries to a call, and sparing the blocks of stretches. */
class ChunkTest {
  private static final int KEYS = 5000;
  private static final String WANTED = "a value that is long enough";

  private final Engine engine =
      Engine.open(
          EngineConfig.of(new MemoryFileSystem(), OpenMode.CREATE, Map.of("block_size", "128"))
              .withSummarizers(LongestValue::new)
              .deterministic(1));
  private final ReadCounters counters = new ReadCounters();

  @AfterEach
  void close() {
    engine.close();
  }

  @Test
  void theOldestRunSkipsBlocksWhateverLiesAboveIt() {
    Engines.put(engine, 0, KEYS, "short");
    Engines.put(engine, 3000, 3002, WANTED);
    engine.flush();
    for (int i = 0; i < KEYS; i += 500) {
      Engines.put(engine, i, i + 1, i == 3000 ? "short" : WANTED);
    }
    assertThat(wanted()).containsExactly(0, 500, 1000, 1500, 2000, 2500, 3001, 3500, 4000, 4500);
    assertThat(counters.blocks()).isLessThan(allBlocks() / 2);
  }

  @Test
  void aSkippedVersionNeverUncoversAnOlderOne() {
    Engines.put(engine, 2000, 2010, WANTED);
    engine.flush();
    Engines.put(engine, 0, 2005, "short");
    engine.write(new WriteBatch().delete(Keys.key(2005)), false);
    Engines.put(engine, 2007, KEYS, "short");
    engine.flush();
    assertThat(wanted()).containsExactly(2006);
    assertThat(counters.blocks()).isLessThan(allBlocks() / 2);
  }

  @Test
  void whatIsKeptSparesLaterScansTheBlocksEvenUnderChanges() {
    Engines.put(engine, 0, KEYS, "short");
    engine.flush();
    for (int i = 99; i < KEYS; i += 100) {
      Engines.put(engine, i, i + 1, WANTED);
    }
    List<Long> blocks = new ArrayList<>();
    for (int scan = 0; scan < 3; scan++) {
      long before = counters.blocks();
      int entries = 0;
      try (ChunkCursor cursor = chunks()) {
        for (Chunk chunk; (chunk = cursor.next(null)) != null; ) {
          Stretch stretch = chunk.stretch();
          if (stretch == null) {
            continue;
          }
          entries += chunk.order().length;
          assertThat(stretch.isRevisited()).isEqualTo(scan > 0);
          assertThat(stretch.kept("size")).isEqualTo(scan > 1 ? stretch.size() : null);
          if (scan == 1) {
            stretch.keep("size", stretch.read().size(), 16);
          }
        }
      }
      assertThat(entries).isEqualTo(KEYS);
      blocks.add(counters.blocks() - before);
    }
    assertThat(blocks.get(1)).isPositive().isEqualTo(blocks.get(0));
    assertThat(blocks.get(2)).isZero();
  }

  @Test
  void aSparseStretchUnderManyNewerEntriesIsMergedWithThem() {
    Engines.put(engine, 0, 1, WANTED);
    Engines.put(engine, KEYS + 1, KEYS + 2, WANTED);
    engine.flush();
    Engines.put(engine, 1, KEYS + 1, WANTED);
    assertThat(wanted()).isEqualTo(IntStream.range(0, KEYS + 2).boxed().toList());
  }

  @Test
  void aBufferIsFullWithTheLargeValueThatFillsIt() {
    Engines.put(engine, 0, 5, "x".repeat(3 << 20));
    engine.flush();
    try (Snapshot snapshot = engine.snapshot();
        Cursor cursor = snapshot.cursor(KeyRange.ALL)) {
      EntryBuffer buffer = new EntryBuffer(1, true, true);
      assertThat(cursor.first() && cursor.next(buffer, 100)).isTrue();
      assertThat(buffer.size()).isEqualTo(2);
      assertThat(cursor.key()).isEqualTo(Keys.key(2));
    }
  }

  /** The numbers of the keys that have the wanted value. */
  private List<Integer> wanted() {
    return Keys.entries(chunks(), LongestValue.atLeast(WANTED.length())).stream()
        .filter(entry -> Keys.text(entry.getValue()).equals(WANTED))
        .map(entry -> Integer.valueOf(Keys.text(entry.getKey()).substring(1)))
        .toList();
  }

  private long allBlocks() {
    long before = counters.blocks();
    Keys.entries(chunks(), null);
    return counters.blocks() - before;
  }

  private ChunkCursor chunks() {
    try (Snapshot snapshot = engine.snapshot()) {
      return snapshot.chunks(KeyRange.ALL, ReadPurpose.SCAN, counters);
    }
  }
}
