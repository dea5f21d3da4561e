package io.atll.engine.manifest;

import io.atll.engine.Engine;
import io.atll.engine.EngineConfig;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.Bytes;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.FormatStamp;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.testing.Engines;
import io.atll.engine.testing.Fuzzing;
import io.atll.engine.testing.Images;
import io.atll.engine.testing.Keys;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** Fuzz target: any manifest body, under a true checksum, opens or is reported as damaged. */
public final class ManifestFuzzer {
  private static final NavigableMap<String, byte[]> DATABASE = database();

  private ManifestFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    ByteSink manifest = new ByteSink(0);
    manifest.put(DATABASE.get(FileNames.MANIFEST), 0, FormatStamp.BYTES);
    manifest.put(data, 0, data.length);
    manifest.putInt(Bytes.checksum(manifest.array(), 0, manifest.size()));
    Map<String, byte[]> image = new HashMap<>(DATABASE);
    image.put(FileNames.MANIFEST, manifest.toArray());
    EngineConfig config = EngineConfig.of(Images.restore(image), OpenMode.READ_ONLY, Map.of());
    Fuzzing.onlyDamage(
        () -> {
          try (Engine engine = Engine.open(config)) {
            engine.checkIntegrity(() -> {});
            engine.get(Keys.key(3));
            Keys.contents(engine);
          }
        });
  }

  /** Valid inputs to start from. */
  public static List<byte[]> seeds() {
    byte[] manifest = DATABASE.get(FileNames.MANIFEST);
    return List.of(
        Arrays.copyOfRange(manifest, FormatStamp.BYTES, manifest.length - Integer.BYTES));
  }

  private static NavigableMap<String, byte[]> database() {
    FileSystem files = new MemoryFileSystem();
    try (Engine engine = Engines.open(files)) {
      engine.compaction().setOption("k_global", "3");
      Engines.stage(engine, writes -> writes.addGuard(Keys.key(5)));
      Engines.put(engine, 0, 10, "merged");
      engine.compaction().compact(KeyRange.ALL, () -> {});
      Engines.put(engine, 4, 6, "flushed");
      engine.flush();
      Engines.put(engine, 8, 12, "logged");
      return Images.of(files);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
