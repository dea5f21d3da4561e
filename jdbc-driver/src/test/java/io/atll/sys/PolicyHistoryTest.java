package io.atll.sys;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One seeded history must give the answers of a sorted map, however it is compacted. */
class PolicyHistoryTest {
  private static final int STEPS = Boolean.getBoolean("atll.long") ? 60_000 : 2500;
  private static final String TINY =
      "memtable_size=4KB&slot_size=4KB&block_size=256&heat_interval=2ms&l0_throttle_files=99";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compaction_policy=adaptive",
        "compaction_policy=workload_guided",
        "compaction_policy=energy_aware",
        "compaction_policy=fixed_leveling",
        "compaction_policy=fixed_tiering",
        "level_credit=unlimited"
      })
  void everyPolicyGivesTheSameAnswers(String policy) {
    SplittableRandom random = new SplittableRandom(42);
    NavigableMap<Integer, Integer> model = new TreeMap<>();
    try (TestDatabase db = TestDatabase.inMemory(policy, TINY)) {
      db.execute(
          "CREATE TABLE t (id INT PRIMARY KEY, n INT, note TEXT)", "CREATE INDEX t_n ON t (n)");
      for (int step = 0; step < STEPS; step++) {
        int id = random.nextInt(1000);
        int n = random.nextInt(100);
        int roll = random.nextInt(100);
        if (roll < 70) {
          db.update(
              "INSERT OR REPLACE INTO t VALUES (?, ?, ?)", id, n, "note " + random.nextLong());
          model.put(id, n);
        } else if (roll < 74) {
          assertThat(db.update("DELETE FROM t WHERE id BETWEEN ? AND ?", id, id + 9))
              .isEqualTo(model.subMap(id, id + 10).size());
          model.subMap(id, id + 10).clear();
        } else if (roll < 90) {
          assertThat(db.rows("SELECT id, n FROM t WHERE id <= ? ORDER BY id DESC LIMIT 5", id))
              .isEqualTo(
                  model.headMap(id, true).descendingMap().entrySet().stream()
                      .limit(5)
                      .map(row -> row.getKey() + "|" + row.getValue())
                      .toList());
        } else {
          assertThat(db.rows("SELECT id FROM t WHERE n = ? ORDER BY id", n))
              .isEqualTo(
                  model.keySet().stream()
                      .filter(key -> model.get(key) == n)
                      .map(String::valueOf)
                      .toList());
        }
      }
      db.execute("CALL sys.compaction_wait()");
      assertThat(db.rows("SELECT id, n FROM t ORDER BY id"))
          .isEqualTo(
              model.entrySet().stream().map(row -> row.getKey() + "|" + row.getValue()).toList());
      assertThat(db.rows("SELECT DISTINCT kind FROM compactions")).contains("drain", "split");
      assertThat(db.value("CALL sys.integrity_check()")).isEqualTo("ok");
    }
  }
}
