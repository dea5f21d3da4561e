package io.atll.engine.memtable;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.entry.Entry;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class SignpostsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aLargeListFindsTheSameKeysAsItGrowsPastItsSignposts() {
    SkipList list = new SkipList(new Arena());
    TreeSet<byte[]> expected = new TreeSet<>(Arrays::compareUnsigned);
    Entry found = new Entry();
    for (int round = 0; round < 30; round++) {
      for (int i = 0; i < 1000; i++) {
        byte[] key = key(round);
        if (expected.add(key)) {
          list.add(key, 0, key.length, 0);
        }
      }
      for (int i = 0; i < 1000; i++) {
        byte[] target = key(random.nextInt(round + 2));
        int node = list.ceiling(target, 0);
        if (node != SkipList.NONE) {
          list.readKey(node, found);
        }
        assertThat(node == SkipList.NONE ? null : found.copyKey())
            .isEqualTo(expected.ceiling(target));
      }
    }
  }

  /** Each round fills a stretch of its own, with short keys, zeros and heads that tie. */
  private byte[] key(int round) {
    byte[] key = new byte[random.nextInt(1, 14)];
    for (int i = 1; i < key.length; i++) {
      key[i] = (byte) (random.nextInt(3) - 1);
    }
    key[0] = (byte) (round * 37);
    return key;
  }
}
