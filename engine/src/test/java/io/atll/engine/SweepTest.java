package io.atll.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.Snapshot;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.testing.Engines;
import io.atll.engine.testing.Keys;
import io.atll.engine.testing.LongestValue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Reading many entries to a call, and passing over those that summaries rule out. */
class SweepTest {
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
    assertThat(counters.blocks()).isLessThan(40);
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
    assertThat(counters.blocks()).isLessThan(40);
  }

  @Test
  void aBufferIsFullWithTheLargeValueThatFillsIt() {
    Engines.put(engine, 0, 5, "x".repeat(3 << 20));
    engine.flush();
    try (Snapshot snapshot = engine.snapshot();
        Cursor cursor = snapshot.cursor(KeyRange.ALL)) {
      EntryBuffer buffer = new EntryBuffer(1, true, true);
      assertThat(cursor.first() && cursor.next(buffer, 100, null)).isTrue();
      assertThat(buffer.size()).isEqualTo(2);
      assertThat(cursor.key()).isEqualTo(Keys.key(2));
    }
  }

  /** The numbers of the keys that have the wanted value. */
  private List<Integer> wanted() {
    EntryBuffer buffer = new EntryBuffer(1, true, true);
    try (Snapshot snapshot = engine.snapshot();
        Cursor cursor = snapshot.cursor(KeyRange.ALL, ReadPurpose.SCAN, counters)) {
      assertThat(cursor.first()).isTrue();
      buffer.add(cursor.key(), 0, cursor.keyLength(), cursor.value(), 0, cursor.valueLength());
      assertThat(cursor.next(buffer, Integer.MAX_VALUE, LongestValue.atLeast(WANTED.length())))
          .isFalse();
    }
    return Keys.entries(buffer).stream()
        .filter(entry -> Keys.text(entry.getValue()).equals(WANTED))
        .map(entry -> Integer.valueOf(Keys.text(entry.getKey()).substring(1)))
        .toList();
  }
}
