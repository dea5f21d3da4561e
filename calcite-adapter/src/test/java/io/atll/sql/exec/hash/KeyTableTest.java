package io.atll.sql.exec.hash;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeyTableTest {
  /** So many keys that some dozens share the 32 bits of hash that the slots hold. */
  @Test
  void tellsApartKeysWhoseHashesCollide() {
    Random random = new Random(1);
    long[] keys = random.longs(400_000).toArray();
    Batch all = Batch.of(keys.length, LongVector.of(DataType.BIGINT, keys));
    assertThat(Arrays.stream(Hashes.of(all)).map(hash -> hash >>> 32).distinct().count())
        .isLessThan(keys.length - 5);

    KeyTable table = new KeyTable(List.of(DataType.BIGINT));
    Batch firstHalf = all.slice(0, keys.length / 2);
    assertThat(table.addNew(firstHalf).size()).isEqualTo(keys.length / 2);
    assertThat(table.absent(all).size()).isEqualTo(keys.length / 2);
    int[] numbers = table.add(all);

    assertThat(table.size()).isEqualTo(keys.length);
    assertThat(table.find(all)).isEqualTo(numbers);
    assertThat(((LongVector) table.keys().select(numbers).column(0)).values()).isEqualTo(keys);
  }

  @Test
  void findsADecimalWhetherItIsALongOrBoxed() {
    List<DataType> types = List.of(DataType.decimal(38, 2));
    Object[] small = {new BigDecimal("-1.50")};
    Object[] wide = {new BigDecimal("123456789012345678901234567890.12")};
    KeyTable table = new KeyTable(types);
    table.add(Batch.ofRow(types, small));

    assertThat(table.add(Batch.ofRows(types, List.of(wide, small)))).containsExactly(1, 0);
    assertThat(table.find(Batch.ofRow(types, small))).containsExactly(0);
  }
}
