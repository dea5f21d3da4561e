package io.atll.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.atll.engine.api.StorageException;
import io.atll.engine.fault.Fault;
import io.atll.engine.fault.FaultyFileSystem;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.sql.error.SqlError;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A fault at each file operation of a script of DDL and writes, and a second one in recovery. */
class SqlCrashTest {
  private static final boolean LONG = Boolean.getBoolean("atll.long");

  /** Each line is one transaction. */
  private static final List<String> SCRIPT =
      """
      CREATE TABLE a (id INT PRIMARY KEY, n INT, note TEXT)
      INSERT INTO a VALUES (1, 1, 'one'), (2, 2, 'two'), (3, 3, 'three'), (4, 4, 'four')
      INSERT INTO a SELECT x.id * 100 + y.id * 10 + z.id, z.n, x.note || y.note || z.note FROM a x, a y, a z
      CREATE INDEX a_note ON a (note)
      UPDATE a SET note = note || '!' WHERE n = 2
      CALL sys.compaction_wait()
      BEGIN; CREATE TABLE b (id INT PRIMARY KEY, a INT REFERENCES a ON DELETE CASCADE); INSERT INTO b SELECT id + 1000, id FROM a WHERE n > 2; COMMIT
      DELETE FROM a WHERE id BETWEEN 200 AND 299
      ALTER TABLE a ADD COLUMN flag BOOLEAN DEFAULT TRUE
      CALL sys.compact()
      CREATE TABLE c AS SELECT id, note FROM a WHERE n = 1
      DROP INDEX a_note
      BEGIN; TRUNCATE TABLE c; INSERT INTO c VALUES (7, 'after'); ALTER TABLE c RENAME TO d; COMMIT
      CREATE VIEW v AS SELECT id FROM d
      DROP TABLE b
      CALL sys.compaction_wait()
      UPDATE a SET flag = FALSE WHERE id < 5
      """
          .lines()
          .toList();

  @Test
  void leavesAPrefixWithEveryAcknowledgedTransaction() {
    List<List<String>> states = new ArrayList<>();
    try (SimulatedDatabase db = new SimulatedDatabase(new MemoryFileSystem())) {
      states.add(db.dump());
      for (String transaction : SCRIPT) {
        List.of(transaction.split("; ", -1)).forEach(db::run);
        states.add(db.dump());
      }
    }
    FaultyFileSystem healthy = new FaultyFileSystem(0);
    assertThat(runScript(healthy)).isEqualTo(SCRIPT.size());
    Random random = new Random(1);
    int points = 0;
    for (Fault fault : Fault.values()) {
      for (long at = 0; at < healthy.operations(); at += LONG ? 1 : 1 + random.nextInt(300)) {
        FaultyFileSystem disk = new FaultyFileSystem(++points);
        disk.failAfter(at, fault);
        int acknowledged = runScript(disk);
        disk.cutPower();
        disk.failAfter(random.nextInt(30), Fault.ERROR_FOR_GOOD);
        failsOnlyByFault(disk, () -> new SimulatedDatabase(disk).close());
        disk.cutPower();
        try (SimulatedDatabase db = new SimulatedDatabase(disk)) {
          assertThat(db.dump())
              .as("%s at operation %d, after %d transactions", fault, at, acknowledged)
              .isIn(states.subList(acknowledged, Math.min(states.size(), acknowledged + 2)));
          assertThat(db.run("SELECT sys.integrity_check()").get(0)).startsWith("ok");
        }
      }
    }
    System.out.println(points + " crash points through SQL");
  }

  @Test
  void aFullDiskFailsTheStatementAndClears() {
    FaultyFileSystem disk = new FaultyFileSystem(1);
    try (SimulatedDatabase db = new SimulatedDatabase(disk)) {
      db.run(SCRIPT.get(0));
      db.run(SCRIPT.get(1));
      List<String> before = db.dump();
      disk.failAfter(0, Fault.DISK_FULL);
      for (String sql : List.of(SCRIPT.get(2), SCRIPT.get(3), "DELETE FROM a", "DROP TABLE a")) {
        assertThat(catchThrowableOfType(SqlError.class, () -> db.run(sql)).state().code())
            .isEqualTo("53100");
        assertThat(db.dump()).isEqualTo(before);
      }
      disk.heal();
      db.run(SCRIPT.get(2));
      assertThat(db.run("SELECT COUNT(*) FROM a")).containsExactly("68");
    }
  }

  /** Returns how many transactions succeeded before the first failure. */
  private static int runScript(FaultyFileSystem disk) {
    AtomicInteger acknowledged = new AtomicInteger();
    failsOnlyByFault(
        disk,
        () -> {
          SimulatedDatabase db = new SimulatedDatabase(disk);
          for (String transaction : SCRIPT) {
            List.of(transaction.split("; ", -1)).forEach(db::run);
            acknowledged.incrementAndGet();
          }
          db.close();
        });
    return acknowledged.get();
  }

  private static void failsOnlyByFault(FaultyFileSystem disk, Runnable work) {
    try {
      work.run();
    } catch (SqlError e) {
      if (!disk.hasFailed() || !Set.of("53100", "58030", "08001").contains(e.state().code())) {
        throw e;
      }
    } catch (StorageException e) {
      if (!disk.hasFailed() || e.reason() == StorageException.Reason.DAMAGED) {
        throw e;
      }
    }
  }
}
