package io.atll.bench.everyday;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Prints the figures, and then the latencies, as Markdown tables. */
final class Report {
  private Report() {}

  static String progress(Contender contender, Measure measure) {
    return "%-7s %-32s %10s %-7s %s"
        .formatted(
            contender.label(),
            measure.work().title,
            measure.figure(),
            measure.work().unit,
            measure.latency())
        .strip();
  }

  static void print(
      List<Contender> contenders, Map<Work, Map<Contender, Measure>> measures, PrintWriter out) {
    List<String> labels = contenders.stream().map(Contender::label).toList();
    printHeader(out, "Work", labels, "atll / better peer");
    measures.forEach(
        (work, byContender) ->
            printRow(
                out,
                work.title + " (" + work.unit + ")",
                cells(contenders, byContender, Measure::figure),
                ratio(work, byContender)));
    out.println();
    printHeader(out, "p50 / p99 / p99.9 / max (us)", labels);
    measures.forEach(
        (work, byContender) -> {
          if (work.isRate()) {
            printRow(out, work.title, cells(contenders, byContender, Measure::latency));
          }
        });
  }

  private static String ratio(Work work, Map<Contender, Measure> byContender) {
    Measure ours = byContender.get(Contender.ATLL);
    DoubleSummaryStatistics peers =
        byContender.entrySet().stream()
            .filter(entry -> entry.getKey() != Contender.ATLL)
            .mapToDouble(entry -> entry.getValue().value())
            .summaryStatistics();
    if (ours == null || peers.getCount() == 0) {
      return "";
    }
    double better = work.isMoreBetter() ? peers.getMax() : peers.getMin();
    return String.format(Locale.ROOT, "%.2fx", ours.value() / better);
  }

  private static List<String> cells(
      List<Contender> contenders, Map<Contender, Measure> found, Function<Measure, String> text) {
    return contenders.stream()
        .map(found::get)
        .map(measure -> measure == null ? "" : text.apply(measure))
        .toList();
  }

  private static void printHeader(
      PrintWriter out, String first, List<String> middle, String... last) {
    printRow(out, first, middle, last);
    printRow(out, "---", Collections.nCopies(middle.size() + last.length, "---:"));
  }

  private static void printRow(PrintWriter out, String first, List<String> middle, String... last) {
    List<String> cells = new ArrayList<>(List.of(first));
    cells.addAll(middle);
    cells.addAll(List.of(last));
    out.println("| " + String.join(" | ", cells) + " |");
  }
}
