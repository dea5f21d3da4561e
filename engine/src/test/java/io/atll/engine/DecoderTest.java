package io.atll.engine;

import io.atll.engine.log.LogFuzzer;
import io.atll.engine.manifest.ManifestFuzzer;
import io.atll.engine.sstable.BlockFuzzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Runs the fuzz targets on seeded mutations of valid input, and leaves those inputs where the
 * {@code fuzz} profile starts Jazzer from.
 */
class DecoderTest {
  private static final int MUTATIONS = Boolean.getBoolean("atll.long") ? 50_000 : 400;

  private interface Target {
    void run(byte[] data) throws IOException;
  }

  @Test
  void blocks() throws IOException {
    mutate("block", BlockFuzzer::fuzzerTestOneInput, BlockFuzzer.seeds());
  }

  @Test
  void logs() throws IOException {
    mutate("log", LogFuzzer::fuzzerTestOneInput, LogFuzzer.seeds());
  }

  @Test
  void manifests() throws IOException {
    mutate("manifest", ManifestFuzzer::fuzzerTestOneInput, ManifestFuzzer.seeds());
  }

  private static void mutate(String name, Target target, List<byte[]> seeds) throws IOException {
    String corpus = System.getProperty("atll.fuzz.corpus");
    for (int i = 0; corpus != null && i < seeds.size(); i++) {
      Files.write(Files.createDirectories(Path.of(corpus, name)).resolve("seed" + i), seeds.get(i));
    }
    Random random = new Random(1);
    for (int round = 0; round < MUTATIONS; round++) {
      byte[] seed = seeds.get(round % seeds.size());
      byte[] data =
          Arrays.copyOf(seed, round % 9 == 0 ? 1 + random.nextInt(seed.length) : seed.length);
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        data[random.nextInt(data.length)] = (byte) random.nextInt(random.nextBoolean() ? 8 : 256);
      }
      try {
        target.run(data);
      } catch (RuntimeException e) {
        throw new AssertionError("Input " + HexFormat.of().formatHex(data), e);
      }
    }
  }
}
