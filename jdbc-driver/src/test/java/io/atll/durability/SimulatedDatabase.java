package io.atll.durability;

import io.atll.engine.Engine;
import io.atll.engine.EngineConfig;
import io.atll.engine.api.OpenMode;
import io.atll.engine.file.FileSystem;
import io.atll.sql.row.RowSummarizer;
import io.atll.sql.session.Request;
import io.atll.sql.session.Rows;
import io.atll.sql.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A session on a file system of the test's choice, with no threads and tiny sizes. */
final class SimulatedDatabase implements AutoCloseable {
  private static final Map<String, String> TINY =
      Map.of(
          "memtable_size", "2KB",
          "slot_size", "2KB",
          "block_size", "512",
          "work_memory", "16KB",
          "l0_drain_files", "1",
          "l0_throttle_files", "1000",
          "max_l0_files", "1000");

  private final Session session;

  SimulatedDatabase(FileSystem files) {
    Engine engine =
        Engine.open(
            EngineConfig.of(files, OpenMode.CREATE, TINY)
                .withSummarizers(RowSummarizer::new)
                .deterministic(1));
    session = Session.open(engine, Map.of());
  }

  /** Runs a statement, and returns its rows, if it has any. */
  List<String> run(String sql) {
    List<String> lines = new ArrayList<>();
    Request request = new Request(Request.Expect.ANY, 0, 0, null);
    try (Rows rows = session.execute(session.prepare(sql), new Object[0], request).rows()) {
      while (rows != null && rows.next()) {
        StringJoiner line = new StringJoiner("|");
        for (int i = 0; i < rows.columns().size(); i++) {
          line.add(String.valueOf(rows.value(i)));
        }
        lines.add(line.toString());
      }
    }
    return lines;
  }

  /** The definition and the sorted rows of every table. */
  List<String> dump() {
    List<String> lines = new ArrayList<>();
    for (String table :
        run(
            "SELECT table_name FROM information_schema.tables WHERE table_schema = 'public' ORDER BY 1")) {
      lines.add(table + ": " + session.catalog().resolve("public", table));
      run("SELECT * FROM " + table).stream().sorted().forEach(lines::add);
    }
    return lines;
  }

  @Override
  public void close() {
    session.close();
  }
}
