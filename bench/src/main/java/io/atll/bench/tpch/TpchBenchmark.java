package io.atll.bench.tpch;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The subcommand {@code tpch}. */
@Command(
    name = "tpch",
    description = {
      "Runs TPC-H on databases that were loaded, analysed and opened again.",
      "Exits with 1 unless AtllDB finishes every query with DuckDB's answer."
    })
public final class TpchBenchmark implements Callable<Integer> {
  @Option(names = "--scale", description = "The scale factor: 1 is 6 million line items.")
  private double scale = 0.1;

  @Option(
      names = "--contenders",
      split = ",",
      defaultValue = "atll,sqlite,h2",
      description =
          "Any of ${COMPLETION-CANDIDATES}. DuckDB always runs. LIVE is AtllDB under a writer.")
  private List<Contender> contenders = new ArrayList<>();

  @Option(names = "--queries", split = ",", description = "Their numbers; all if none is given.")
  private List<Integer> queries = new ArrayList<>();

  @Option(names = "--runs", description = "How often to run each query. The best time counts.")
  private int runs = 3;

  @Option(names = "--timeout", description = "Seconds after which a query is stopped.")
  private int timeout = 20;

  @Option(
      names = "--writer-seconds",
      description = "How long the live contender's writer warms up, and is then timed alone.")
  private double writerSeconds = 10;

  @Option(names = "--option", paramLabel = "name=value", description = "Sets an option of AtllDB.")
  private Map<String, String> options = new HashMap<>();

  @Option(names = "--explain", description = "Prints AtllDB's EXPLAIN ANALYZE of each query.")
  private boolean explain;

  @Option(names = "--out", description = "Keeps the databases, which later runs use again.")
  private Path out = Path.of("target", "tpch");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    if (queries.isEmpty()) {
      queries = IntStream.rangeClosed(1, Queries.COUNT).boxed().toList();
    }
    Map<Contender, List<Timing>> timings = new EnumMap<>(Contender.class);
    timings.put(Contender.DUCKDB, run(Contender.DUCKDB));
    for (Contender contender : contenders) {
      if (!timings.containsKey(contender)) {
        timings.put(contender, run(contender));
      }
    }
    Report report = new Report(queries, timings);
    report.print(console());
    return report.isFlawless(Contender.ATLL) && report.isFlawless(Contender.LIVE) ? 0 : 1;
  }

  private List<Timing> run(Contender contender)
      throws IOException, SQLException, InterruptedException {
    if (contender == Contender.LIVE) {
      return new LiveRun(
              scale, Duration.ofMillis((long) (1000 * writerSeconds)), options, console())
          .run(
              load(Contender.ATLL),
              queries,
              (connection, query) -> time(connection, query, contender));
    }
    Path directory = load(contender);
    List<Timing> timings = new ArrayList<>();
    try (Connection connection = contender.connect(directory, options)) {
      for (int query : queries) {
        timings.add(time(connection, query, contender));
      }
      if (contender == Contender.ATLL) {
        inspect(connection);
      }
    }
    return timings;
  }

  private Timing time(Connection connection, int query, Contender contender)
      throws IOException, SQLException {
    return Timing.best(connection, Queries.text(query, contender), runs, timeout);
  }

  private Path load(Contender contender) throws IOException, SQLException {
    Path directory = out.resolve(contender.label() + "-" + scale);
    Path mark = directory.resolve("loaded");
    if (!Files.exists(mark)) {
      if (Files.exists(directory)) {
        throw new IOException("A load did not finish: delete " + directory);
      }
      Files.createDirectories(directory);
      long start = System.nanoTime();
      try (Connection connection = contender.connect(directory, options)) {
        new Loader(contender, connection, scale).load();
      }
      Files.createFile(mark);
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      console().printf(Locale.ROOT, "%s loaded in %.1f s%n", contender.label(), seconds);
    }
    return directory;
  }

  /** Times planning, as EXPLAIN with the plan cache off, and prints the plans if asked to. */
  private void inspect(Connection connection) throws IOException, SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET plan_cache = false");
      double slowest = 0;
      for (int query : queries) {
        String sql = Queries.text(query, Contender.ATLL);
        slowest =
            Math.max(
                slowest, Timing.best(connection, "EXPLAIN " + sql, runs, timeout).milliseconds());
        if (explain) {
          console().println("Q" + query);
          try (ResultSet plan = statement.executeQuery("EXPLAIN ANALYZE " + sql)) {
            while (plan.next()) {
              console().println("  " + plan.getString(1));
            }
          }
        }
      }
      console().printf(Locale.ROOT, "atll planned the slowest query in %.1f ms%n", slowest);
    }
  }

  private PrintWriter console() {
    return spec.commandLine().getOut();
  }
}
