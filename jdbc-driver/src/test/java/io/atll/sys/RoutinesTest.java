package io.atll.sys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutinesTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  @TempDir Path directory;

  @Test
  void compactRunsOnExecutionAndNeverOnPrepareOrExplain() throws SQLException {
    Events.stack(db, 600, 3);
    db.rows("EXPLAIN SELECT sys.compact()");
    try (PreparedStatement call = db.connection().prepareCall("{call sys.compact(?)}")) {
      assertThat(Events.slot(db, "run_count")).isEqualTo("3");
      call.setString(1, "EVENTS");
      call.execute();
    }
    assertThat(Events.slot(db, "run_count")).isEqualTo("1");
  }

  @Test
  void compactFreesTheDiskBeforeItReturns() throws IOException {
    try (TestDatabase disk = TestDatabase.onDisk(directory)) {
      Events.stack(disk, 3000, 2);
      long before = diskBytes();
      disk.execute("CALL sys.compaction_pause()", "DELETE FROM events WHERE id >= 30");
      assertThat(disk.value("SELECT sys.compact()")).startsWith("compacted the database");
      assertThat(diskBytes()).isLessThan(before / 10);
    }
  }

  @Test
  void aSlotIsCompactedPinnedAndUnpinnedByItsId() {
    Events.stack(db, 600, 4);
    long id = Long.parseLong(Events.slot(db, "slot_id"));
    db.rows("CALL sys.pin_slot(?, 2)", id);
    db.execute("CALL sys.compaction_wait()");
    assertThat(Events.slot(db, "pinned AND k_max = 2 AND run_count <= 2")).isEqualTo("true");

    db.rows(
        "SELECT sys.unpin_slot(slot_id), sys.compact_slot(slot_id) FROM lsm_stats WHERE table_name = 'events'");
    assertThat(Events.slot(db, "NOT pinned AND run_count = 1")).isEqualTo("true");
  }

  @Test
  void settingsAreStoredAndTheUrlOverridesThem() {
    try (TestDatabase first = TestDatabase.onDisk(directory)) {
      assertThat(first.value("CALL sys.set_option('Slot_Size', '0.5 gb')"))
          .isEqualTo("slot_size = 512MB");
      first.execute(
          "CALL sys.set_option('k_global', 6)", "CALL sys.set_option('heat_alpha', 0.25)");
      first.execute(
          "CALL sys.compaction_set_policy('fixed_tiering')", "CALL sys.compaction_pause()");
    }
    try (TestDatabase second = TestDatabase.onDisk(directory, "k_global=3")) {
      assertThat(
              second.rows(
                  "SELECT name, value, default_value, source FROM settings WHERE source <> 'default'"))
          .containsExactly(
              "slot_size|512MB|64MB|stored",
              "k_global|3|4|url",
              "heat_alpha|0.25|0.1|stored",
              "compaction_policy|fixed_tiering|adaptive|stored",
              "compaction_enabled|false|true|stored");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          set_option('k_globl', '2')       | 22023 | nearest known one is 'k_global'
          set_option('k_global', '99')     | 22023 | a whole number from 1 to 32
          set_option('k_global', NULL)     | 22004 | 'value' of sys.set_option cannot be NULL
          compaction_set_policy('fastest') | 22023 | one of adaptive, workload_guided
          pin_slot(1, 0)                   | 22023 | 1 to k_global
          pin_slot(1, 4294967297)          | 22023 | 1 to k_global
          compact_slot(404)                | 22023 | no slot 404
          compact('nothing')               | 42P01 | nothing
          compact('sys.runs')              | 42809 | not a stored table
          """)
  void badArgumentsAreRefusedAndChangeNothing(String call, String state, String message) {
    List<String> before = db.rows("SELECT * FROM settings");
    assertThat(db.assertFails(state, "CALL sys." + call).getMessage()).contains(message);
    assertThat(db.rows("SELECT * FROM settings")).isEqualTo(before);
  }

  @Test
  void aBackupOpensReadOnlyWhereOnlyLookingIsAllowed() {
    Events.stack(db, 300, 2);
    db.update("INSERT INTO events VALUES (-1, 'not flushed')");
    Path copy = directory.resolve("copy");
    assertThat(db.value("CALL sys.backup(?)", copy.toString())).startsWith("backed up");

    try (TestDatabase backup = TestDatabase.onDisk(copy, "mode=ro")) {
      assertThat(backup.number("SELECT COUNT(*) FROM events")).isEqualTo(301);
      assertThat(backup.value("CALL sys.integrity_check()")).isEqualTo("ok");
      assertThat(Events.slot(backup, "run_count")).isEqualTo("2");
      backup.execute("CALL sys.compaction_wait()", "CALL sys.compaction_status()");
      for (String call :
          List.of(
              "flush()",
              "compact()",
              "compaction_pause()",
              "pin_slot(1, 1)",
              "set_option('k_global', '2')")) {
        backup.assertFails("25006", "CALL sys." + call);
      }
    }
  }

  @Test
  void aDamagedFileFailsTheCheckAndShowsInTheStatus() throws IOException {
    try (TestDatabase disk = TestDatabase.onDisk(directory)) {
      Events.stack(disk, 2000, 2);
    }
    Path largest =
        List.of(directory.toFile().listFiles()).stream()
            .max((a, b) -> Long.compare(a.length(), b.length()))
            .orElseThrow()
            .toPath();
    byte[] bytes = Files.readAllBytes(largest);
    bytes[bytes.length / 2] ^= 1;
    Files.write(largest, bytes);

    try (TestDatabase disk = TestDatabase.onDisk(directory)) {
      String name = largest.getFileName().toString();
      assertThat(disk.assertFails("XX001", "CALL sys.integrity_check()").getMessage())
          .contains(name);
      disk.execute("CALL sys.compaction_set_policy('fixed_leveling')");
      assertThat(disk.assertFails("XX001", "CALL sys.compaction_wait()").getMessage())
          .contains(name);
      assertThat(disk.value("SELECT last_error FROM compaction_status")).contains(name);

      disk.execute("DROP TABLE events", "CALL sys.compaction_wait()");
      assertThat(disk.value("CALL sys.integrity_check()")).isEqualTo("ok");
    }
  }

  @Test
  void withoutFileAccessNoPathIsTouched() {
    try (TestDatabase confined = TestDatabase.inMemory("file_access=false")) {
      confined.assertFails(
          "42501", "CALL sys.dashboard(?)", directory.resolve("page.html").toString());
      confined.assertFails("42501", "CALL sys.backup(?)", directory.resolve("copy").toString());
    }
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void aLongWaitCanBeCancelled() throws SQLException {
    Events.stack(db, 3000, 2);
    db.execute(
        "CALL sys.set_option('compaction_io_budget', '1KB')",
        "CALL sys.compaction_set_policy('fixed_leveling')");
    try (PreparedStatement wait = db.connection().prepareStatement("CALL sys.compaction_wait()")) {
      wait.setQueryTimeout(1);
      TestDatabase.assertState("57014", wait::execute);
    }
    db.execute("CALL sys.compact()");
    assertThat(Events.slot(db, "run_count"))
        .as("a compact does not wait on the budget")
        .isEqualTo("1");
  }

  @Test
  void theDashboardKeepsNamesAndKeysAsTextAndLoadsNothing() throws IOException {
    Path page = directory.resolve("page.html");
    db.rows("CALL sys.dashboard(?)", page.toString());
    assertThat(page).content(UTF_8).contains("Nothing since the database opened");

    db.execute(
        "CREATE TABLE \"<b>é</b>\" (k TEXT PRIMARY KEY)",
        "CALL sys.set_option('slot_size', '1KB')",
        "CALL sys.set_option('block_size', '128')");
    for (int i = 0; i < 200; i++) {
      db.update("INSERT INTO \"<b>é</b>\" VALUES (?)", i * 7919 + "\"><script>&");
    }
    db.execute("CALL sys.compact()");
    db.rows("CALL sys.dashboard(?)", page.toString());
    String html = Files.readString(page);
    assertThat(html)
        .contains("&lt;b&gt;é&lt;/b&gt;", "&quot;&gt;&lt;script&gt;&amp;", "<svg")
        .doesNotContain("<script", "src=", "href=", "url(", "NaN");
    assertThat(html.substring(html.indexOf("<style>"), html.indexOf("</style>")))
        .as("the style sheet needs no escapes")
        .doesNotContain("&");

    assertThat(
            db.assertFails(
                    "58030", "CALL sys.dashboard(?)", directory.resolve("no/page.html").toString())
                .getMessage())
        .contains("directory does not exist");
  }

  private long diskBytes() throws IOException {
    long total = 0;
    for (String name : directory.toFile().list()) {
      total += Files.size(directory.resolve(name));
    }
    return total;
  }
}
