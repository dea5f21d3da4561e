package io.atll.engine;

import static io.atll.engine.testing.Engines.get;
import static io.atll.engine.testing.Engines.open;
import static io.atll.engine.testing.Engines.put;
import static io.atll.engine.testing.Engines.stage;
import static io.atll.engine.testing.Keys.contents;
import static io.atll.engine.testing.Keys.key;
import static io.atll.engine.testing.Keys.range;
import static io.atll.engine.testing.Keys.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.Snapshot;
import io.atll.engine.codec.Bytes;
import io.atll.engine.fault.FaultyFileSystem;
import io.atll.engine.testing.Images;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What reads touch, and what snapshots keep. */
class ReadingTest {
  private final FaultyFileSystem disk = new FaultyFileSystem(1);

  @Test
  void aRangeReadsOnlyTheSlotsThatItOverlaps() {
    try (Engine engine = open(disk, "block_size=256")) {
      stage(engine, writes -> IntStream.range(0, 40).forEach(i -> writes.addGuard(key(100 * i))));
      put(engine, 0, 4000, "twenty bytes of text");
      engine.compaction().compact(KeyRange.ALL, () -> {});

      ReadCounters all = scan(engine, range(0, 4000), 4000);
      assertThat(all.slots()).isEqualTo(40);
      ReadCounters three = scan(engine, range(1250, 1450), 200);
      assertThat(three.slots()).isEqualTo(3);
      assertThat(three.runs()).isEqualTo(3);
      assertThat(three.blocks()).isBetween(all.blocks() / 25, all.blocks() / 15);
      assertThat(scan(engine, range(1200, 1300), 100).slots()).isEqualTo(1);
      assertThat(scan(engine, range(7, 7), 0).slots()).isZero();
      assertThat(engine.split(range(1250, 1450), Long.MAX_VALUE))
          .containsExactly(range(1250, 1300), range(1300, 1400), range(1400, 1450));
    }
  }

  @Test
  void aMissSeldomReadsABlockAndAProbeEarnsNoHeat() {
    try (Engine engine = open(disk)) {
      put(engine, 0, 20_000, "value");
      engine.flush();
      ReadCounters counters = new ReadCounters();
      try (Snapshot snapshot = engine.snapshot()) {
        for (int i = 0; i < 10_000; i++) {
          assertThat(snapshot.get(Bytes.successor(key(i)), ReadPurpose.PROBE, counters)).isNull();
        }
      }
      assertThat(counters.runs()).isEqualTo(10_000);
      assertThat(counters.blocks()).isLessThan(150);
      assertThat(engine.compaction().slots().get(0).counts().reads()).isZero();
    }
  }

  @Test
  void aLongScanLeavesTheHotBlocksCached() {
    try (Engine engine = open(disk, "cache_size=256KB", "compression=none")) {
      put(engine, 0, 20_000, ".".repeat(100));
      engine.flush();
      IntStream.range(5000, 6000).forEach(i -> get(engine, i));
      scan(engine, KeyRange.ALL, 20_000);
      long before = disk.operations();
      IntStream.range(5000, 6000).forEach(i -> get(engine, i));
      assertThat(disk.operations()).isEqualTo(before);
    }
  }

  @Test
  void repeatedScansOfTwiceTheCacheFindNearlyHalfOfItThere() {
    try (Engine engine = open(disk, "cache_size=1MB", "compression=none")) {
      put(engine, 0, 20_000, ".".repeat(100));
      engine.flush();
      long start = disk.operations();
      scan(engine, KeyRange.ALL, 20_000);
      long first = disk.operations() - start;
      scan(engine, KeyRange.ALL, 20_000);
      assertThat(disk.operations() - start - first).isLessThan(first * 3 / 4);
    }
  }

  @Test
  void aFlushedRunIsNotConsultedBetweenGuardsWhereItHasNoKey() {
    try (Engine engine = open(disk)) {
      stage(engine, writes -> List.of(100, 200).forEach(i -> writes.addGuard(key(i))));
      put(engine, 100, 200, "older");
      engine.flush();
      put(engine, 0, 100, "before");
      put(engine, 200, 300, "after");
      engine.flush();
      assertThat(scan(engine, range(120, 130), 10).runs()).isEqualTo(1);
    }
  }

  @Test
  void aSnapshotKeepsItsFilesUntilItsLastCursorCloses() throws IOException {
    try (Engine engine = open(disk)) {
      put(engine, 0, 100, "old");
      engine.flush();
      Snapshot snapshot = engine.snapshot();
      Cursor cursor = snapshot.cursor(KeyRange.ALL);
      snapshot.close();
      stage(engine, writes -> writes.dropRange(KeyRange.ALL));

      assertThat(contents(engine)).isEmpty();
      assertThat(cursor.last()).isTrue();
      assertThat(text(cursor.value())).isEqualTo("old");
      cursor.close();
      assertThat(Images.names(disk, ".sst")).isEmpty();
    }
  }

  @Test
  void memtablesThatOnlyOldSnapshotsNeedLeaveTheHeap() throws IOException {
    try (Engine engine = open(disk)) {
      List<Snapshot> snapshots = new ArrayList<>();
      for (int round = 0; round < 4; round++) {
        put(engine, 0, 3000, "round " + round);
        snapshots.add(engine.snapshot());
        put(engine, 0, 10, "later");
        engine.flush();
      }
      assertThat(Images.names(disk, ".tmp")).hasSize(3);
      for (int round = 0; round < 4; round++) {
        try (Snapshot snapshot = snapshots.get(round)) {
          assertThat(text(snapshot.get(key(5)))).isEqualTo("round " + round);
          assertThat(contents(snapshot, KeyRange.ALL).values())
              .hasSize(3000)
              .containsOnly("round " + round);
        }
      }
      assertThat(Images.names(disk, ".tmp")).isEmpty();
    }
  }

  @Test
  void aSnapshotKnowsWhatChangedEvenAfterMerges() {
    try (Engine engine = open(disk)) {
      put(engine, 0, 100, "old");
      try (Snapshot snapshot = engine.snapshot()) {
        put(engine, 1, 2, "old");
        engine.write(new WriteBatch().delete(key(2)), false);
        stage(engine, writes -> writes.dropRange(range(3, 4)));
        put(engine, 100, 101, "new");
        for (int pass = 0; pass < 2; pass++) {
          assertThat(IntStream.range(0, 110).filter(i -> snapshot.isChanged(key(i))))
              .containsExactly(1, 2, 3, 100);
          assertThat(IntStream.range(0, 110).filter(i -> snapshot.isChanged(range(i, i + 1))))
              .containsExactly(1, 2, 3, 100);
          engine.compaction().compact(KeyRange.ALL, () -> {});
        }
      }
    }
  }

  @Test
  void aRangeSplitsIntoPartsOfAboutOneSize() {
    try (Engine engine = open(disk, "compression=none")) {
      put(engine, 0, 10_000, ".".repeat(95));
      engine.flush();
      List<KeyRange> parts = engine.split(range(1000, 9000), 190_000);
      assertThat(parts).hasSizeBetween(4, 5);
      byte[] expected = key(1000);
      for (KeyRange part : parts) {
        assertThat(part.from()).isEqualTo(expected);
        assertThat(engine.estimate(part).entries()).isBetween(1L, 2100L);
        expected = part.to();
      }
      assertThat(expected).isEqualTo(key(9000));
      assertThat(engine.split(range(0, 100), 100_000)).containsExactly(range(0, 100));
    }
  }

  @Test
  void estimatesCoverMemtableAndFiles() {
    try (Engine engine = open(disk)) {
      put(engine, 0, 20_000, "value");
      assertThat(engine.estimate(range(10, 30)).entries()).isEqualTo(20);
      assertThat(engine.estimate(range(5000, 15_000)).entries()).isBetween(7000L, 13_000L);
      engine.flush();
      assertThat(engine.estimate(range(5000, 15_000)).entries()).isEqualTo(10_000);
    }
  }

  private static ReadCounters scan(Engine engine, KeyRange range, int expected) {
    ReadCounters counters = new ReadCounters();
    int count = 0;
    try (Snapshot snapshot = engine.snapshot();
        Cursor cursor = snapshot.cursor(range, ReadPurpose.SCAN, counters)) {
      for (boolean more = cursor.first(); more; more = cursor.next()) {
        count++;
      }
    }
    assertThat(count).isEqualTo(expected);
    return counters;
  }
}
