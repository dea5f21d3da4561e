package io.atll.bench.tpch;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The table of times, and the answers that are wrong.
 *
 * @param timings for each contender, DuckDB among them, one for each query
 */
record Report(List<Integer> queries, Map<Contender, List<Timing>> timings) {
  void print(PrintWriter out) {
    out.printf("%-10s", "ms");
    timings.keySet().forEach(contender -> out.printf("%10s", contender.label()));
    for (int i = 0; i < queries.size(); i++) {
      out.printf("%n%-10s", "Q" + queries.get(i));
      for (List<Timing> own : timings.values()) {
        out.printf(Locale.ROOT, "%10.1f", own.get(i).milliseconds());
      }
    }
    printRow(out, "geo. mean", contender -> mean(contender, Timing::milliseconds));
    printRow(
        out,
        "x duckdb",
        contender ->
            mean(contender, Timing::milliseconds) / mean(Contender.DUCKDB, Timing::milliseconds));
    printRow(out, "first runs", contender -> mean(contender, Timing::firstMilliseconds));

    out.println();
    for (Contender contender : timings.keySet()) {
      List<String> flaws = flaws(contender);
      flaws.forEach(flaw -> out.println(contender.label() + " " + flaw));
      if (contender != Contender.DUCKDB) {
        out.printf(
            "%s: %s of %s answers equal DuckDB's%n",
            contender.label(), queries.size() - flaws.size(), queries.size());
      }
    }
    out.flush();
  }

  boolean isFlawless(Contender contender) {
    return !timings.containsKey(contender) || flaws(contender).isEmpty();
  }

  private void printRow(PrintWriter out, String title, ToDoubleFunction<Contender> value) {
    out.printf("%n%-10s", title);
    timings
        .keySet()
        .forEach(contender -> out.printf(Locale.ROOT, "%10.1f", value.applyAsDouble(contender)));
  }

  private double mean(Contender contender, ToDoubleFunction<Timing> time) {
    return Math.exp(of(contender).stream().mapToDouble(time).map(Math::log).average().orElse(0));
  }

  private List<String> flaws(Contender contender) {
    List<String> flaws = new ArrayList<>();
    for (int i = 0; i < queries.size(); i++) {
      Answer answer = of(contender).get(i).answer();
      Answer right = of(Contender.DUCKDB).get(i).answer();
      String flaw =
          answer == null ? "stopped" : right == null ? "not checked" : answer.differenceFrom(right);
      if (flaw != null) {
        flaws.add("Q" + queries.get(i) + ": " + flaw);
      }
    }
    return flaws;
  }

  private List<Timing> of(Contender contender) {
    return requireNonNull(timings.get(contender));
  }
}
