package io.atll.bench.tpch;

import io.atll.bench.scratch.Scratch;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The queries on a copy of AtllDB's database, while a {@link Writer} changes it. */
record LiveRun(double scale, Duration alone, Map<String, String> options, PrintWriter console) {
  /** Times one query. */
  interface Timer {
    Timing time(Connection connection, int query) throws IOException, SQLException;
  }

  List<Timing> run(Path loaded, List<Integer> queries, Timer timer)
      throws IOException, SQLException, InterruptedException {
    Map<String, String> unsynced = new HashMap<>(options);
    unsynced.putIfAbsent("sync", "normal");
    try (Scratch copy = Scratch.copyOf(loaded);
        Connection reader = Contender.LIVE.connect(copy.directory(), options);
        Connection writing = Contender.LIVE.connect(copy.directory(), unsynced)) {
      Answer totals = Writer.audit(reader);
      // The first stint is for the compiler.
      rateAlone(writing, 1);
      double rateAlone = rateAlone(writing, 2);
      List<Timing> timings = new ArrayList<>();
      try (Writer writer = new Writer(writing, scale, 3)) {
        for (int query : queries) {
          timings.add(timer.time(reader, query));
          String flaw = Writer.audit(reader).differenceFrom(totals);
          if (flaw != null) {
            throw new SQLException("The audit after Q" + query + " saw no one snapshot: " + flaw);
          }
        }
        console.printf(
            Locale.ROOT,
            "live: the writer made %,.0f commits a second alone, and %,.0f beside the queries; all %s audits held%n",
            rateAlone,
            writer.commitsPerSecond(),
            queries.size());
      }
      return timings;
    }
  }

  private double rateAlone(Connection writing, long seed)
      throws SQLException, InterruptedException {
    try (Writer writer = new Writer(writing, scale, seed)) {
      Thread.sleep(alone.toMillis());
      return writer.commitsPerSecond();
    }
  }
}
