package io.atll.sys;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SystemTablesTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory("heat_interval=1h");

  @Test
  void guardsAreKeyValuesThatTileTheTable() {
    Events.stack(db, 2000, 2);
    db.execute("CALL sys.set_option('slot_size', '32KB')", "CALL sys.compaction_wait()");

    assertThat(db.rows("SELECT run_count FROM lsm_stats WHERE table_name = 'events'"))
        .hasSizeGreaterThan(3)
        .containsOnly("2");
    List<String> counts =
        db.rows(
            """
            SELECT (SELECT COUNT(*) FROM events
                    WHERE id >= COALESCE(CAST(guard_min AS INT), 0) AND id < COALESCE(CAST(guard_max AS INT), 2000)),
                   (SELECT SUM(entries) FROM runs WHERE runs.slot_id = s.slot_id)
            FROM lsm_stats s WHERE table_name = 'events'
            """);
    assertThat(counts).allMatch(row -> row.matches("([1-9]\\d*)\\|\\1"));
  }

  @Test
  void anIndexHasSlotsOfItsOwnAndADroppedTableNone() {
    Events.stack(db, 2000, 1);
    db.execute(
        "CREATE INDEX by_payload ON events (payload DESC, id)",
        "CALL sys.set_option('slot_size', '64KB')",
        "CALL sys.compact('events')");
    assertThat(db.rows("SELECT guard_min FROM lsm_stats WHERE index_name = 'by_payload'"))
        .hasSizeGreaterThan(1)
        .startsWith("NULL")
        .last()
        .isIn(db.rows("SELECT payload || ', ' || CAST(id AS TEXT) FROM events"));

    db.execute("DROP TABLE events", "CALL sys.compaction_wait()");
    assertThat(db.number("SELECT COUNT(table_name) FROM lsm_stats")).isZero();
    assertThat(db.number("SELECT size_bytes FROM compaction_status")).isLessThan(10_000);
  }

  @Test
  void aPauseShowsInTheQueueAndAResumeInTheEventTables() {
    Events.create(db);
    db.execute("CALL sys.compact()", "CALL sys.compaction_pause()");
    for (int file = 0; file < 5; file++) {
      Events.flush(db, file, 500, 5);
    }
    assertThat(db.rows("SELECT COUNT(*), SUM(entries) FROM runs WHERE slot_id IS NULL"))
        .containsExactly("5|500");
    assertThat(
            db.rows("SELECT paused, admission_mode, l0_files, queued_tasks FROM compaction_status"))
        .containsExactly("true|normal|5|1");
    assertThat(
            db.rows(
                "SELECT kind, held_by, stall_risk > 0, priority = stall_risk + space_pressure + read_pressure + age FROM compaction_queue"))
        .containsExactly("drain|paused|true|true");
    assertThat(db.value("CALL sys.compaction_wait()"))
        .isEqualTo("compaction is paused, with 1 task waiting");

    db.execute("CALL sys.compaction_resume()", "CALL sys.compaction_wait()");
    String id = Events.slot(db, "slot_id");
    assertThat(
            db.rows(
                "SELECT slot_id, l0_files, runs_before, runs_after, bytes_written FROM compactions WHERE kind = 'drain'"))
        .containsExactly(id + "|5|0|1|" + Events.slot(db, "size_bytes"));
    assertThat(
            db.rows(
                "SELECT slot_id, COUNT(*) FROM bandit_selection WHERE timestamp > NOW() - INTERVAL '1 hour' GROUP BY slot_id"))
        .containsExactly(id + "|1");
    assertThat(
            db.rows(
                "SELECT slot_id, AVG(reward), STDDEV(reward) FROM bandit_reward GROUP BY slot_id"))
        .containsExactly(id + "|0.0|NULL");
  }

  @Test
  void selectsWarmASlotAndInsertsDoNot() {
    Events.stack(db, 300, 1);
    assertThat(
            db.rows("SELECT point_reads, scans, writes FROM lsm_stats WHERE table_name = 'events'"))
        .containsExactly("0|0|300");

    db.execute(
        "CALL sys.set_option('heat_interval', '1ms')", "CALL sys.set_option('heat_alpha', '1')");
    List<String> hot = List.of();
    for (int i = 0; i < 100_000 && hot.isEmpty(); i++) {
      db.rows("SELECT * FROM events WHERE id = ?", i % 300);
      hot =
          db.rows(
              "SELECT slot_id, heat_score, k_max FROM lsm_stats WHERE heat_score > 0.8 ORDER BY heat_score DESC");
    }
    assertThat(hot).containsExactly(Events.slot(db, "slot_id") + "|1.0|1");
  }

  @Test
  void safeModeFailsWritesWithTheWayOutAndLetsReadsGoOn() {
    Events.create(db);
    db.execute(
        "CALL sys.compact()",
        "CALL sys.compaction_pause()",
        "CALL sys.set_option('max_l0_files', '2')",
        "CALL sys.set_option('stall_timeout', '5ms')");
    Events.flush(db, 0, 10, 2);
    Events.flush(db, 1, 10, 2);

    assertThat(db.assertFails("53000", "INSERT INTO events VALUES (10, 'x')").getMessage())
        .contains("sys.compaction_resume()");
    assertThat(db.number("SELECT COUNT(*) FROM events")).isEqualTo(10);
    assertThat(db.rows("SELECT admission_mode, reason, timed_out, duration_ms >= 5 FROM stalls"))
        .containsExactly("safe_mode|max_l0_files|true|true");

    db.execute("CALL sys.compaction_resume()", "CALL sys.compaction_wait()");
    assertThat(db.update("INSERT INTO events VALUES (10, 'x')")).isEqualTo(1);
  }

  @Test
  void statusShowsTheBudgetThatAPeakWindowLeaves() {
    db.execute(
        "CALL sys.set_option('compaction_io_budget', '4MB')",
        "CALL sys.set_option('peak_windows', '00:00-24:00')");
    assertThat(db.rows("SELECT io_budget, effective_io_budget, peak_window FROM compaction_status"))
        .containsExactly("4194304|1048576|00:00-24:00");
    assertThat(db.value("SELECT sys.compaction_status()"))
        .startsWith("{\"policy\":\"adaptive\",\"paused\":false,")
        .contains("\"effective_io_budget\":1048576,", "\"last_error\":null,");
  }
}
