package io.atll.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StorageException;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.testing.Images;
import io.atll.engine.testing.Keys;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One bit flipped in any file gives the right answer or an error that names the file. */
class BitFlipTest {
  private static final boolean LONG = Boolean.getBoolean("atll.long");
  private static final int KEYS = 300;
  private static final Map<String, String> OPTIONS =
      Map.of("memtable_size", "4KB", "slot_size", "4KB", "block_size", "512");

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void neverGivesAWrongAnswer(boolean closedCleanly) throws IOException {
    MemoryFileSystem live = new MemoryFileSystem();
    Engine writer = open(live, OpenMode.CREATE);
    NavigableMap<String, String> expected = fill(writer);
    if (closedCleanly) {
      writer.close();
    }
    NavigableMap<String, byte[]> image = Images.of(live);
    Random random = new Random(1);
    for (String kind : List.of("MANIFEST", ".log", ".sst")) {
      List<String> names = image.keySet().stream().filter(name -> name.endsWith(kind)).toList();
      int flips = LONG ? 1000 : 40;
      int reported = 0;
      for (int i = 0; i < flips; i++) {
        String name = names.get(random.nextInt(names.size()));
        NavigableMap<String, byte[]> damaged = new TreeMap<>(image);
        byte[] bytes = image.get(name).clone();
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        damaged.put(name, bytes);
        reported += isReported(Images.restore(damaged), name, expected) ? 1 : 0;
      }
      assertThat(reported).as("flips noticed in %s", kind).isEqualTo(flips);
    }
  }

  private static boolean isReported(
      FileSystem files, String name, NavigableMap<String, String> expected) {
    try (Engine engine = open(files, OpenMode.READ_WRITE)) {
      for (int i = 0; i < KEYS; i++) {
        try {
          assertThat(Keys.text(engine.get(Keys.key(i))))
              .isEqualTo(expected.get(Keys.text(Keys.key(i))));
        } catch (StorageException e) {
          assertNames(e, name);
        }
      }
      try {
        assertThat(Keys.contents(engine)).isEqualTo(expected);
      } catch (StorageException e) {
        assertNames(e, name);
      }
      return engine.checkIntegrity(() -> {}).toString().contains(name);
    } catch (StorageException e) {
      assertNames(e, name);
      return true;
    }
  }

  private static void assertNames(StorageException error, String name) {
    assertThat(error.reason()).isEqualTo(StorageException.Reason.DAMAGED);
    assertThat(error.getMessage()).contains(name);
  }

  private static NavigableMap<String, String> fill(Engine engine) {
    Random random = new Random(2);
    NavigableMap<String, String> contents = new TreeMap<>();
    for (int i = 0; i < 700; i++) {
      byte[] key = Keys.key(random.nextInt(KEYS));
      if (random.nextInt(6) == 0) {
        engine.write(new WriteBatch().delete(key), false);
        contents.remove(Keys.text(key));
      } else {
        String value = "value " + i + " of " + "many ".repeat(random.nextInt(5));
        engine.write(new WriteBatch().put(key, Keys.bytes(value)), i % 100 == 0);
        contents.put(Keys.text(key), value);
      }
      if (i < 600) {
        engine.compaction().awaitIdle(() -> {});
      }
    }
    return contents;
  }

  private static Engine open(FileSystem files, OpenMode mode) {
    return Engine.open(EngineConfig.of(files, mode, OPTIONS).deterministic(1));
  }
}
