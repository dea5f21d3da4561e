package io.atll.bench.everyday;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.HdrHistogram.AbstractHistogram;

/**
 * One contender's figure for one kind of work.
 *
 * @param micros p50, p99, p99.9 and the maximum of an operation's time; empty if it is not a rate
 */
record Measure(Work work, double value, List<Double> micros) {
  private static final String PREFIX = "measure ";

  static Measure of(Work work, double value) {
    return new Measure(work, value, List.of());
  }

  static Measure rate(Work work, long count, long nanos, AbstractHistogram latency) {
    return new Measure(
        work,
        (double) count * 1e9 / (double) nanos,
        Stream.of(50.0, 99.0, 99.9, 100.0)
            .map(percentile -> (double) latency.getValueAtPercentile(percentile) / 1e3)
            .toList());
  }

  /** Whether a line of a trial's output is a measure. */
  static boolean isEncoded(String line) {
    return line.startsWith(PREFIX);
  }

  static Measure decode(String line) {
    List<String> words = List.of(line.substring(PREFIX.length()).split(" "));
    List<Double> numbers = words.stream().skip(1).map(Double::valueOf).toList();
    return new Measure(
        Work.valueOf(words.get(0)), numbers.get(0), numbers.subList(1, numbers.size()));
  }

  String encode() {
    return Stream.concat(Stream.of(work, value), micros.stream())
        .map(Object::toString)
        .collect(Collectors.joining(" ", PREFIX, ""));
  }

  String figure() {
    return String.format(Locale.ROOT, value < 1000 ? "%.1f" : "%,.0f", value);
  }

  String latency() {
    return micros.stream()
        .map(time -> String.format(Locale.ROOT, time < 100 ? "%.1f" : "%,.0f", time))
        .collect(Collectors.joining(" / "));
  }
}
