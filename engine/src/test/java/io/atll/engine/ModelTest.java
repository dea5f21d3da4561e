package io.atll.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.option.Policy;
import io.atll.engine.testing.Keys;
import io.atll.engine.testing.LongestValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded histories of everything the engine does, with tiny sizes, checked against sorted maps. */
class ModelTest {
  private static final boolean LONG = Boolean.getBoolean("atll.long");

  @ParameterizedTest
  @EnumSource(Policy.class)
  void agreesWithSortedMap(Policy policy) {
    for (int seed = 0; seed < (LONG ? 60 : 2); seed++) {
      new History(1000L * policy.ordinal() + seed, policy, false).run(2500);
    }
  }

  @ParameterizedTest
  @EnumSource(Policy.class)
  void agreesWhileBackgroundThreadsMerge(Policy policy) {
    for (int seed = 0; seed < (LONG ? 20 : 1); seed++) {
      new History(-1000L * policy.ordinal() - seed - 1, policy, true).run(1500);
    }
  }

  /** Something open that must go on showing what it showed at first. */
  private record Held(ReadView view, NavigableMap<byte[], byte[]> expected) {}

  private record Walk(Cursor cursor, NavigableMap<byte[], byte[]> expected, byte[][] position) {}

  private static final class History {
    private static final byte[] ALPHABET = {0, 1, 'a', 'b', 127, (byte) 128, (byte) 255};

    private final long seed;
    private final Random random;
    private final EngineConfig config;
    private final MemoryFileSystem files = new MemoryFileSystem();
    private final List<Held> held = new ArrayList<>();
    private final List<Walk> walks = new ArrayList<>();
    private final byte[] prefix;
    private NavigableMap<byte[], byte[]> model = new TreeMap<>(Arrays::compareUnsigned);
    private Engine engine;

    History(long seed, Policy policy, boolean threads) {
      this.seed = seed;
      random = new Random(KeyHash.mix(seed));
      prefix = Keys.bytes(pick("", "", "prefix", "a longer shared prefix"));
      Map<String, String> options =
          Map.of(
              "compaction_policy", policy.name(),
              "memtable_size", pick("1KB", "4KB"),
              "slot_size", pick("2KB", "8KB"),
              "block_size", pick("64", "200", "1KB"),
              "work_memory", pick("1KB", "8KB", "1MB"),
              "cache_size", pick("4KB", "1MB"),
              "compression", pick("lz4", "none"),
              "k_global", pick("2", "4"),
              "heat_interval", "1ms",
              "level_credit", pick("256", "unlimited"));
      EngineConfig threaded =
          EngineConfig.of(files, OpenMode.CREATE, options).withSummarizers(LongestValue::new);
      config = threads ? threaded : threaded.deterministic(seed);
      engine = Engine.open(config);
    }

    void run(int steps) {
      try {
        for (int step = 0; step < steps; step++) {
          step();
        }
        reopen();
        engine.compaction().compact(KeyRange.ALL, () -> {});
        assertThat(engine.estimate(KeyRange.ALL).entries()).isEqualTo(model.size());
        assertThat(engine.checkIntegrity(() -> {})).isEmpty();
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("Seed " + seed + " with " + config.options(), e);
      } finally {
        engine.close();
      }
    }

    private void step() {
      int choice = random.nextInt(1000);
      if (choice < 350) {
        writeBatch();
      } else if (choice < 400) {
        transaction();
      } else if (choice < 550) {
        byte[] key = key();
        assertThat(engine.get(key)).isEqualTo(model.get(key));
      } else if (choice < 600) {
        hold(engine.snapshot(), model);
      } else if (choice < 750 && !held.isEmpty()) {
        read(held.get(random.nextInt(held.size())));
      } else if (choice < 960 && !walks.isEmpty()) {
        move(walks.get(random.nextInt(walks.size())));
      } else if (choice >= 997) {
        reopen();
      } else if (choice >= 992) {
        engine.compaction().compact(range(), () -> {});
      } else if (choice >= 980) {
        engine.flush();
      }
      if (!config.background() && (choice % 50 == 0 || engine.compaction().level0().size() > 4)) {
        engine.compaction().awaitIdle(() -> {});
      }
    }

    private void writeBatch() {
      WriteBatch batch = new WriteBatch();
      for (int left = random.nextInt(8); left > 0; left--) {
        byte[] key = key();
        if (random.nextInt(4) == 0) {
          batch.delete(key);
          model.remove(key);
        } else {
          model.put(key, value());
          batch.put(key, model.get(key));
        }
      }
      engine.write(batch, random.nextBoolean());
    }

    private void transaction() {
      NavigableMap<Long, NavigableMap<byte[], byte[]>> marks = new TreeMap<>();
      NavigableMap<byte[], byte[]> mine = new TreeMap<>(model);
      try (Snapshot base = engine.snapshot();
          StagedWrites writes = engine.stage()) {
        marks.put(writes.mark(), new TreeMap<>(mine));
        for (int left = random.nextInt(random.nextInt(10) == 0 ? 600 : 30); left > 0; left--) {
          int choice = random.nextInt(200);
          byte[] key = key();
          if (choice < 100) {
            mine.put(key, value());
            writes.put(key, mine.get(key));
          } else if (choice < 130) {
            mine.remove(key);
            writes.delete(key);
          } else if (choice < 131) {
            KeyRange range = range();
            slice(mine, range).clear();
            writes.dropRange(range);
          } else if (choice < 132) {
            writes.addGuard(key);
          } else if (choice < 144) {
            marks.put(writes.mark(), new TreeMap<>(mine));
          } else if (choice < 156) {
            long mark = marks.floorKey(Math.max(0, writes.mark() - random.nextInt(20)));
            if (choice < 151) {
              writes.rollbackTo(mark);
              marks.tailMap(mark, false).clear();
              mine = new TreeMap<>(marks.get(mark));
            } else {
              read(hold(writes.view(base, mark), marks.get(mark)));
            }
          } else {
            assertThat(writes.get(base, key, ReadPurpose.READ)).isEqualTo(mine.get(key));
          }
        }
        if (random.nextInt(5) > 0) {
          writes.commit(random.nextBoolean());
          model = mine;
        }
      }
    }

    private Held hold(ReadView view, NavigableMap<byte[], byte[]> expected) {
      if (held.size() == 5) {
        held.remove(random.nextInt(5)).view.close();
      }
      held.add(new Held(view, new TreeMap<>(expected)));
      return held.get(held.size() - 1);
    }

    private void read(Held each) {
      byte[] key = key();
      assertThat(each.view.get(key)).isEqualTo(each.expected.get(key));
      KeyRange range = range();
      readChunks(each, range);
      if (each.view instanceof Snapshot snapshot) {
        if (!Arrays.equals(each.expected.get(key), model.get(key))) {
          assertThat(snapshot.isChanged(key)).isTrue();
        }
        // The maps share their value arrays, so equal maps have the very same values.
        if (!slice(each.expected, range).equals(slice(model, range))) {
          assertThat(snapshot.isChanged(range)).isTrue();
        }
      }
      if (walks.size() == 4) {
        walks.remove(random.nextInt(4)).cursor.close();
      }
      Walk walk =
          new Walk(
              each.view.cursor(range), new TreeMap<>(slice(each.expected, range)), new byte[1][]);
      walks.add(walk);
      move(walk);
    }

    private void move(Walk walk) {
      Cursor cursor = walk.cursor;
      NavigableMap<byte[], byte[]> keys = walk.expected;
      byte[] target = key();
      switch (random.nextInt(8)) {
        case 0 -> expect(walk, cursor.first(), keys.isEmpty() ? null : keys.firstKey());
        case 1 -> expect(walk, cursor.last(), keys.isEmpty() ? null : keys.lastKey());
        case 2, 3 -> expect(walk, cursor.seek(target), keys.ceilingKey(target));
        case 4, 5 -> expect(walk, cursor.seekBefore(target), keys.lowerKey(target));
        default -> {}
      }
      if (random.nextInt(3) == 0) {
        sweep(walk, 1 + random.nextInt(100));
      }

      boolean forward = random.nextBoolean();
      for (int left = random.nextInt(60); left > 0; left--) {
        forward ^= random.nextInt(12) == 0;
        byte[] at = walk.position[0];
        byte[] expected = at == null ? null : forward ? keys.higherKey(at) : keys.lowerKey(at);
        expect(walk, forward ? cursor.next() : cursor.previous(), expected);
      }
    }

    private static void sweep(Walk walk, int count) {
      EntryBuffer buffer = new EntryBuffer(1, true, true);
      boolean found = walk.cursor.next(buffer, count);
      byte[] at = walk.position[0];
      for (Map.Entry<byte[], byte[]> added : Keys.entries(buffer)) {
        at = walk.expected.higherKey(at);
        assertThat(
                Arrays.equals(added.getKey(), at)
                    && Arrays.equals(added.getValue(), walk.expected.get(at)))
            .isTrue();
      }
      assertThat(found).isEqualTo(buffer.size() == count);
      expect(walk, found, found || at == null ? at : walk.expected.higherKey(at));
    }

    /** Whatever is left out must be unwanted, and whatever is given must be the key's value. */
    private void readChunks(Held each, KeyRange range) {
      int shortestWanted = random.nextBoolean() ? 0 : 38 + random.nextInt(3);
      ChunkCursor cursor = each.view.chunks(range, ReadPurpose.SCAN, null);
      Deque<Map.Entry<byte[], byte[]>> given =
          new ArrayDeque<>(Keys.entries(cursor, LongestValue.atLeast(shortestWanted)));
      slice(each.expected, range)
          .forEach(
              (key, value) -> {
                boolean isGiven = !given.isEmpty() && Arrays.equals(given.peek().getKey(), key);
                if (isGiven
                    ? !Arrays.equals(given.remove().getValue(), value)
                    : value.length >= shortestWanted) {
                  throw new AssertionError("The chunks are wrong at " + Arrays.toString(key));
                }
              });
      assertThat(given).isEmpty();
    }

    private static void expect(Walk walk, boolean found, byte[] key) {
      if (!Arrays.equals(found ? walk.cursor.key() : null, key)
          || (found && !Arrays.equals(walk.cursor.value(), walk.expected.get(key)))) {
        throw new AssertionError("The cursor should be at " + Arrays.toString(key));
      }
      walk.position[0] = key;
    }

    private void reopen() {
      walks.forEach(walk -> walk.cursor.close());
      walks.clear();
      held.forEach(each -> each.view.close());
      held.clear();
      assertThat(engine.checkIntegrity(() -> {})).isEmpty();
      engine.close();
      engine = Engine.open(config);
      assertThat(engine.compaction().status().orphansRemoved()).isZero();
      try (Snapshot snapshot = engine.snapshot();
          Cursor cursor = snapshot.cursor(KeyRange.ALL)) {
        Walk walk = new Walk(cursor, model, new byte[1][]);
        boolean found = cursor.first();
        for (byte[] key : model.keySet()) {
          expect(walk, found, key);
          found = cursor.next();
        }
        expect(walk, found, null);
      }
    }

    private static NavigableMap<byte[], byte[]> slice(
        NavigableMap<byte[], byte[]> map, KeyRange range) {
      if (range.isEmpty()) {
        return new TreeMap<>(Arrays::compareUnsigned);
      }
      NavigableMap<byte[], byte[]> tail = map.tailMap(range.from(), true);
      return range.to() == null ? tail : tail.headMap(range.to(), false);
    }

    private KeyRange range() {
      return switch (random.nextInt(8)) {
        case 0 -> KeyRange.ALL;
        case 1 -> new KeyRange(key(), null);
        case 2, 3 -> KeyRange.prefix(key());
        default -> new KeyRange(key(), key());
      };
    }

    private byte[] key() {
      byte[] key = Arrays.copyOf(prefix, prefix.length + Math.min(4, random.nextInt(12)));
      for (int i = prefix.length; i < key.length; i++) {
        key[i] = ALPHABET[random.nextInt(ALPHABET.length)];
      }
      return key;
    }

    private byte[] value() {
      byte[] value = new byte[random.nextInt(random.nextInt(200) == 0 ? 10_000 : 40)];
      if (random.nextBoolean()) {
        random.nextBytes(value);
      }
      return value;
    }

    private String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}
