package io.atll.sql.sys.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** Values against time, on a card of their own. All charts of a page share one span. */
final class Chart {
  private static final double WIDTH = 400;
  private static final double HEIGHT = 170;
  private static final double LEFT = 52;
  private static final double TOP = 8;
  private static final double BOTTOM = HEIGHT - 20;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneOffset.UTC);

  enum Mark {
    LINE,
    DOT,
    BAR
  }

  /** A value, and what hovering over it shows. */
  record Point(Instant time, double value, String note) {}

  private record Series(String name, Mark mark, int colour, List<Point> points) {}

  private final String title;
  private final Instant start;
  private final Instant end;
  private final DoubleFunction<String> unit;
  private final List<Series> series = new ArrayList<>();
  private Function<DoubleSummaryStatistics, Axis> scale = Axis::linear;
  private int colours;

  Chart(String title, Instant start, Instant end, DoubleFunction<String> unit) {
    this.title = title;
    this.start = start;
    this.end = end;
    this.unit = unit;
  }

  Chart logarithmic() {
    scale = Axis::logarithmic;
    return this;
  }

  /** Adds a series. An empty one is left out, but keeps its colour from the others. */
  Chart add(String name, Mark mark, List<Point> points) {
    if (!points.isEmpty()) {
      series.add(new Series(name, mark, colours, points));
    }
    colours++;
    return this;
  }

  void draw(Markup page) {
    page.open("section", "class", "card")
        .open("header")
        .element("h2", title)
        .open("span", "class", "legend");
    series.forEach(each -> page.element("span", each.name, "class", "c" + each.colour));
    page.close().close();
    if (series.isEmpty()) {
      page.element("p", "Nothing since the database opened.", "class", "none").close();
      return;
    }
    Axis axis =
        scale.apply(
            series.stream()
                .flatMap(each -> each.points.stream())
                .mapToDouble(Point::value)
                .summaryStatistics());
    page.open("svg", "viewBox", "0 0 " + WIDTH + " " + HEIGHT, "role", "img", "aria-label", title);
    for (int line = 0; line <= Axis.STEPS; line++) {
      double y = y(axis.valueAt(line), axis);
      page.open("line", "x1", LEFT, "x2", WIDTH, "y1", y, "y2", y, "class", "grid").close();
      page.element(
          "text", unit.apply(axis.valueAt(line)), "x", LEFT - 6, "y", y + 3, "text-anchor", "end");
    }
    page.element("text", TIME.format(start), "x", LEFT, "y", HEIGHT - 4);
    page.element(
        "text", TIME.format(end) + " UTC", "x", WIDTH, "y", HEIGHT - 4, "text-anchor", "end");
    series.forEach(each -> draw(page, each, axis));
    page.close().close();
  }

  private void draw(Markup page, Series each, Axis axis) {
    page.open("g", "class", "c" + each.colour);
    if (each.mark == Mark.LINE && each.points.size() > 1) {
      StringJoiner path = new StringJoiner(" ");
      for (Point point : each.points) {
        path.add(Markup.coordinate(x(point.time)) + "," + Markup.coordinate(y(point.value, axis)));
      }
      page.open("polyline", "points", path).close().close();
      return;
    }
    for (Point point : each.points) {
      double x = x(point.time);
      double y = y(point.value, axis);
      if (each.mark == Mark.BAR) {
        double height = Math.max(1.5, BOTTOM - y);
        page.open("rect", "x", x - 1, "y", BOTTOM - height, "width", 2, "height", height);
      } else {
        page.open("circle", "cx", x, "cy", y, "r", 2);
      }
      page.element("title", point.note).close();
    }
    page.close();
  }

  private double x(Instant time) {
    double share =
        (double) Duration.between(start, time).toMillis()
            / Math.max(1, Duration.between(start, end).toMillis());
    return LEFT + 3 + (WIDTH - LEFT - 6) * share;
  }

  private static double y(double value, Axis axis) {
    return BOTTOM - (BOTTOM - TOP) * axis.share(value);
  }
}
