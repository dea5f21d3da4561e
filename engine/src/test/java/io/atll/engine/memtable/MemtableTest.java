package io.atll.engine.memtable;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.entry.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class MemtableTest {
  private static final byte[] ALPHABET = {0, 0, 1, 0x7F, (byte) 0x80, (byte) 0xFF};

  @Test
  void ordersKeysThatShareLongPrefixesOrDifferOnlyInLength() {
    SplittableRandom random = new SplittableRandom(1);
    Memtable memtable = new Memtable();
    Map<byte[], Long> newest = new TreeMap<>(Arrays::compareUnsigned);
    Entry change = new Entry();
    change.setTombstone();
    for (long sequence = 1; sequence <= 20_000; sequence++) {
      byte[] key = new byte[random.nextInt(30)];
      for (int i = random.nextInt(key.length + 1); i < key.length; i++) {
        key[i] = ALPHABET[random.nextInt(ALPHABET.length)];
      }
      change.setKey(key, 0, key.length);
      memtable.add(change, sequence);
      newest.put(key, sequence);
    }

    List<Long> passed = new ArrayList<>();
    memtable.forEachInOrder(entry -> passed.add(entry.sequence()));
    assertThat(passed).isEqualTo(List.copyOf(newest.values()));
  }
}
