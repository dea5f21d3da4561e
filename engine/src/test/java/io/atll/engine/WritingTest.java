package io.atll.engine;

import static io.atll.engine.testing.Engines.assertFails;
import static io.atll.engine.testing.Engines.open;
import static io.atll.engine.testing.Engines.put;
import static io.atll.engine.testing.Engines.stage;
import static io.atll.engine.testing.Keys.bytes;
import static io.atll.engine.testing.Keys.contents;
import static io.atll.engine.testing.Keys.key;
import static io.atll.engine.testing.Keys.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.Limits;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.codec.Bytes;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.testing.Images;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Large values, large transactions and drops. */
class WritingTest {
  private final MemoryFileSystem files = new MemoryFileSystem();

  @Test
  void storesTheLargestKeyAndA16MbValue() {
    byte[] key = new byte[Limits.MAX_KEY_BYTES];
    byte[] value = new byte[16 << 20];
    new SplittableRandom(1).nextBytes(value);
    try (Engine engine = open(files)) {
      engine.write(new WriteBatch().put(key, value).put(new byte[0], new byte[0]), false);
      assertThat(Arrays.equals(engine.get(key), value)).isTrue();
    }
    try (Engine engine = open(files)) {
      assertThat(Arrays.equals(engine.get(key), value)).isTrue();
      assertThat(engine.get(new byte[0])).isEmpty();
      byte[] tooLong = Bytes.successor(key);
      assertFails(Reason.TOO_LARGE, () -> new WriteBatch().delete(tooLong));
      assertFails(Reason.TOO_LARGE, () -> engine.stage().put(tooLong, key));
      assertFails(Reason.TOO_LARGE, () -> Limits.check(1, Limits.MAX_VALUE_BYTES + 1));
    }
  }

  @Test
  void aTransactionFarOverItsBudgetSpillsRollsBackAndCommitsAtOnce() throws IOException {
    try (Engine engine = open(files, "work_memory=16KB");
        Snapshot before = engine.snapshot();
        StagedWrites writes = engine.stage()) {
      IntStream.range(0, 5000).forEach(i -> writes.put(key(i * 7919 % 5000), bytes("kept")));
      long mark = writes.mark();
      IntStream.range(0, 6000).forEach(i -> writes.put(key(i), bytes("undone")));
      assertThat(Images.names(files, ".sst").size()).isBetween(2, 40);
      writes.rollbackTo(mark);
      assertThat(contents(engine)).isEmpty();

      writes.commit(false);
      assertThat(contents(engine).values()).hasSize(5000).containsOnly("kept");
      assertThat(Images.names(files, ".sst")).hasSize(1);
      assertThat(before.isChanged(key(1))).isTrue();
      assertThat(before.get(key(1))).isNull();
    }
  }

  @Test
  void undoingEverythingLeavesNothingToCommit() {
    try (Engine engine = open(files);
        StagedWrites writes = engine.stage()) {
      for (int round = 0; round < 3; round++) {
        long mark = writes.mark();
        writes.put(key(round), bytes("x"));
        writes.addGuard(key(round));
        assertThat(writes.isEmpty()).isFalse();
        writes.rollbackTo(mark);
        assertThat(writes.isEmpty()).isTrue();
      }
      writes.commit(true);
      assertThat(engine.split(KeyRange.ALL, Long.MAX_VALUE)).hasSize(1);
    }
  }

  @Test
  void aDropRewritesNothingAndTakesItsGuards() throws IOException {
    try (Engine engine = open(files)) {
      stage(engine, writes -> List.of(0, 100, 200).forEach(i -> writes.addGuard(key(i))));
      put(engine, 0, 300, "value");
      engine.flush();
      List<String> before = Images.names(files, ".sst");
      stage(engine, writes -> writes.dropRange(range(100, 200)));

      assertThat(Images.names(files, ".sst")).isEqualTo(before);
      assertThat(contents(engine)).hasSize(200);
      assertThat(engine.split(range(0, 300), Long.MAX_VALUE))
          .containsExactly(range(0, 200), range(200, 300));
    }
  }
}
