package io.atll.sys;

import io.atll.testing.TestDatabase;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** A table of rows that do not compress, so that sizes are easy to foresee. */
final class Events {
  private Events() {}

  static void create(TestDatabase db) {
    db.execute("CREATE TABLE events (id INT PRIMARY KEY, payload TEXT)");
  }

  /** Inserts every {@code step}th id of a range, and flushes them as one L0 file. */
  static void flush(TestDatabase db, int from, int to, int step) {
    SplittableRandom random = new SplittableRandom(from);
    db.execute("BEGIN");
    for (int id = from; id < to; id += step) {
      StringJoiner payload = new StringJoiner("");
      random.longs(4).forEach(number -> payload.add(Long.toString(number, 36)));
      db.update("INSERT INTO events VALUES (?, ?)", id, payload.toString());
    }
    db.execute("COMMIT", "CALL sys.flush()");
  }

  /** Makes the table, with ids from 0 in so many runs and nothing in L0. */
  static void stack(TestDatabase db, int rows, int runs) {
    create(db);
    db.execute("CALL sys.set_option('l0_drain_files', '0')");
    for (int run = 0; run < runs; run++) {
      flush(db, run, rows, runs);
      db.execute("CALL sys.compaction_wait()");
    }
    db.execute("CALL sys.set_option('l0_drain_files', '4')");
  }

  /** Columns of the table's only slot. */
  static String slot(TestDatabase db, String columns) {
    return db.value(
        "SELECT " + columns + " FROM lsm_stats WHERE table_name = 'events' AND index_name IS NULL");
  }
}
