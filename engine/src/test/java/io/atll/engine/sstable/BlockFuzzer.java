package io.atll.engine.sstable;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.cache.BlockCache;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Lz4;
import io.atll.engine.entry.Entry;
import io.atll.engine.testing.Fuzzing;
import io.atll.engine.testing.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fuzz target: any bytes as a stored block and as an index give entries or a report of damage. */
public final class BlockFuzzer {
  private BlockFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    Fuzzing.onlyDamage(() -> walk(BlockFrame.unpack(new ByteSource("fuzz", data, 0, data.length))));
    Fuzzing.onlyDamage(() -> search(data));
  }

  /** Valid inputs to start from. */
  public static List<byte[]> seeds() {
    BlockBuilder block = new BlockBuilder();
    Entry entry = new Entry();
    for (int i = 0; i < 40; i++) {
      entry.setKey(Keys.key(i), 0, 7);
      entry.setValue(new byte[i], 0, i % 7);
      block.add(entry, i % 10 == 0 ? 0 : 6, i / 3);
    }
    ByteSink bytes = block.finish();
    List<byte[]> seeds = new ArrayList<>();
    for (boolean compress : new boolean[] {true, false}) {
      ByteSink frame = new ByteSink(0);
      BlockFrame.encode(bytes, compress ? new Lz4() : null, 1, 0, frame);
      seeds.add(Arrays.copyOf(frame.array(), frame.size() - Integer.BYTES));
    }
    seeds.add(new byte[] {2, 1, 'a', 60, 5, 0, 0, 2, 'k', '0', 40, 5, 1, 0});
    return seeds;
  }

  private static void walk(byte[] block) {
    BlockIterator entries = new BlockIterator("fuzz", 0);
    entries.load(block);
    for (Entry entry = entries.seek(Keys.key(20)); entry != null; entry = entries.next()) {
      assertThat(entry.valueOffset() + entry.valueLength()).isBetween(0, block.length);
    }
    for (Entry entry = entries.seekBefore(Keys.key(30));
        entry != null;
        entry = entries.previous()) {
      assertThat(entry.valueOffset() + entry.valueLength()).isBetween(0, block.length);
    }
  }

  private static void search(byte[] encoded) {
    BlockIndex index = new BlockIndex("fuzz", encoded, 100, new BlockCache(() -> 0));
    for (int block = 0; block < index.count(); block++) {
      assertThat(index.find(index.bound(block))).isEqualTo(block);
    }
  }
}
