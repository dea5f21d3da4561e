package io.atll.bench.policy;

import io.atll.bench.policy.Result.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes results for programs and for people. Every name in them is one of our own constants. */
final class Reports {
  private static final String PAGE_START =
      """
      <!DOCTYPE html>
      <html lang="en"><meta charset="utf-8"><title>Compaction policies</title>
      <style>
      body { font: 14px system-ui, sans-serif; color: #1c2330; margin: 24px auto; max-width: 1300px }
      table { border-collapse: separate; border-spacing: 6px 2px; width: 100%; table-layout: fixed }
      th, td { text-align: right; padding: 3px 6px; font-variant-numeric: tabular-nums }
      th:first-child { text-align: left; width: 150px }
      th, small { color: #667085; font-weight: 500 }
      td { background: linear-gradient(90deg, #d5e4f7 var(--bar), #f4f5f7 var(--bar)) }
      .best { font-weight: 700; color: #1b8a5a }
      </style>
      <h1>Compaction policies</h1>
      <p>Bars compare a column within a workload, and the best is green. Lower is better, except for ops/s.</p>
      """;

  private Reports() {}

  static void write(List<Result> results, long seed, Path directory) throws IOException {
    Files.writeString(directory.resolve("results.json"), json(results, seed));
    Files.writeString(directory.resolve("timeline.csv"), csv(results));
    Files.writeString(directory.resolve("comparison.html"), html(results));
  }

  static String heading() {
    StringBuilder line = new StringBuilder(format("%-12s %-18s", "workload", "contender"));
    for (Figure figure : Figure.values()) {
      line.append(format("%11s", figure.heading));
    }
    return line.toString();
  }

  static String line(Result result) {
    StringBuilder line =
        new StringBuilder(format("%-12s %-18s", name(result.workload()), name(result.contender())));
    for (Figure figure : Figure.values()) {
      line.append(format("%11s", text(result, figure, "-")));
    }
    return line.toString();
  }

  private static String json(List<Result> results, long seed) {
    StringJoiner all = new StringJoiner(",\n", "[\n", "\n]\n");
    for (Result result : results) {
      StringJoiner members = new StringJoiner(", ", "  {", "}");
      members.add(
          format(
              "\"workload\": \"%s\", \"contender\": \"%s\"",
              name(result.workload()), name(result.contender())));
      members.add(format("\"seed\": %d, \"keys\": %d", seed, result.sizing().keys()));
      members.add(format("\"operations\": %d", result.workload().operations(result.sizing())));
      for (Figure figure : Figure.values()) {
        members.add(format("\"%s\": %s", name(figure), text(result, figure, "null")));
      }
      all.add(members.toString());
    }
    return all.toString();
  }

  private static String csv(List<Result> results) {
    StringBuilder csv =
        new StringBuilder(
            "workload,contender,seconds,operations,write_amp,space_amp,l0_files,stall_seconds\n");
    for (Result result : results) {
      for (Result.Moment moment : result.timeline()) {
        csv.append(
            format(
                "%s,%s,%.3f,%d,%.3f,%.3f,%d,%.3f\n",
                name(result.workload()),
                name(result.contender()),
                moment.seconds(),
                moment.operations(),
                moment.writeAmp(),
                moment.spaceAmp(),
                moment.level0Files(),
                moment.stallSeconds()));
      }
    }
    return csv.toString();
  }

  private static String html(List<Result> results) {
    StringBuilder page = new StringBuilder(PAGE_START);
    for (Workload workload : results.stream().map(Result::workload).distinct().toList()) {
      List<Result> rivals =
          results.stream().filter(result -> result.workload() == workload).toList();
      Sizing sizing = rivals.get(0).sizing();
      page.append(
          format(
              "<h2>%s <small>%,d keys, then %,d operations</small></h2>\n<table><tr><th>",
              name(workload), sizing.keys(), workload.operations(sizing)));
      for (Figure figure : Figure.values()) {
        page.append("<th>").append(figure.heading);
      }
      for (Result result : rivals) {
        page.append("\n<tr><th>").append(name(result.contender()));
        for (Figure figure : Figure.values()) {
          page.append(cell(result, figure, rivals));
        }
      }
      page.append("</table>\n");
    }
    return page.toString();
  }

  private static String cell(Result result, Figure figure, List<Result> rivals) {
    double value = result.get(figure);
    if (!Double.isFinite(value)) {
      return "<td>";
    }
    DoubleSummaryStatistics range =
        rivals.stream()
            .mapToDouble(rival -> rival.get(figure))
            .filter(Double::isFinite)
            .summaryStatistics();
    double best = figure == Figure.OPERATIONS_PER_SECOND ? range.getMax() : range.getMin();
    return format(
        "<td class=\"%s\" style=\"--bar:%.0f%%\">%s",
        value == best ? "best" : "",
        value == 0 ? 0 : 100 * value / range.getMax(),
        text(result, figure, ""));
  }

  private static String text(Result result, Figure figure, String missing) {
    double value = result.get(figure);
    return Double.isFinite(value) ? format("%." + figure.decimals + "f", value) : missing;
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }
}
