package io.atll.engine.option;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A span of each day in local time, from {@code start} up to {@code end}. It may cross midnight,
 * and {@code 00:00-24:00} is the whole day.
 */
public record PeakWindow(LocalTime start, LocalTime end) {
  private static final Pattern SPAN =
      Pattern.compile("\\s*(\\d\\d?):(\\d\\d)\\s*-\\s*(\\d\\d?):(\\d\\d)\\s*");

  static Syntax<List<PeakWindow>> listSyntax() {
    return new Syntax<>(
        "spans of the day such as 09:00-17:00,22:00-01:00, or none",
        PeakWindow::parseList,
        windows ->
            windows.isEmpty()
                ? "none"
                : String.join(",", windows.stream().map(PeakWindow::toString).toList()));
  }

  public boolean contains(LocalTime time) {
    boolean started = !time.isBefore(start);
    boolean ended = !time.isBefore(end);
    return start.isBefore(end) ? started && !ended : started || !ended;
  }

  @Override
  public String toString() {
    return start + "-" + (end.equals(LocalTime.MIDNIGHT) ? "24:00" : end);
  }

  private static @Nullable List<PeakWindow> parseList(String text) {
    if (text.isEmpty() || text.equalsIgnoreCase("none")) {
      return List.of();
    }
    List<PeakWindow> windows = new ArrayList<>();
    for (String span : text.split(",", -1)) {
      PeakWindow window = parse(span);
      if (window == null) {
        return null;
      }
      windows.add(window);
    }
    return List.copyOf(windows);
  }

  private static @Nullable PeakWindow parse(String span) {
    Matcher matcher = SPAN.matcher(span);
    if (!matcher.matches()) {
      return null;
    }
    try {
      LocalTime start = time(matcher.group(1), matcher.group(2));
      if (matcher.group(3).equals("24") && matcher.group(4).equals("00")) {
        return new PeakWindow(start, LocalTime.MIDNIGHT);
      }
      LocalTime end = time(matcher.group(3), matcher.group(4));
      return start.equals(end) ? null : new PeakWindow(start, end);
    } catch (DateTimeException outOfRange) {
      return null;
    }
  }

  private static LocalTime time(String hour, String minute) {
    return LocalTime.of(Integer.parseInt(hour), Integer.parseInt(minute));
  }
}
