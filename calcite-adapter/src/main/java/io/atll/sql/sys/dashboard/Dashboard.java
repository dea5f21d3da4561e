package io.atll.sql.sys.dashboard;

import io.atll.engine.compaction.Status;
import io.atll.engine.event.Amplification;
import io.atll.engine.event.Event;
import io.atll.engine.event.EventLog;
import io.atll.engine.policy.Admission;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Lays out the page: headline figures, the slots, and the charts. */
public final class Dashboard {
  private Dashboard() {}

  public static String render(Status status, List<SlotView> slots, EventLog events) {
    Markup page = new Markup();
    page.open("html", "lang", "en").open("head").empty("meta", "charset", "utf-8");
    page.empty(
        "meta",
        "http-equiv",
        "Content-Security-Policy",
        "content",
        "default-src 'none'; style-src 'unsafe-inline'");
    page.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    page.element("title", "AtllDB storage").element("style", styleSheet()).close();
    page.open("body");
    heading(page, status);
    figures(page, status);
    page.open("main");
    SlotMap.draw(page, slots);
    new History(events, status.now()).charts().forEach(chart -> chart.draw(page));
    return page.close().close().close().toString();
  }

  private static void heading(Markup page, Status status) {
    Admission.Mode mode = status.conditions().admission().mode();
    page.open("header", "class", "top")
        .open("h1")
        .text("AtllDB ")
        .element("span", "storage")
        .close();
    page.element("span", status.policy().name().toLowerCase(Locale.ROOT), "class", "badge");
    String writes =
        switch (mode) {
          case NORMAL -> "writes flowing";
          case THROTTLED -> "writes throttled";
          case SAFE_MODE -> "safe mode";
        };
    page.element(
        "span", writes, "class", mode == Admission.Mode.NORMAL ? "badge good" : "badge bad");
    if (status.paused()) {
      page.element("span", "compaction paused", "class", "badge bad");
    }
    if (status.conditions().window() != null) {
      page.element("span", "peak window " + status.conditions().window(), "class", "badge");
    }
    page.element("time", status.now().time().truncatedTo(ChronoUnit.SECONDS).toString()).close();
    Status.Failure failure = status.lastFailure();
    if (failure != null) {
      page.element("p", "Error at " + failure.time() + ": " + failure.message(), "class", "error");
    }
  }

  private static void figures(Markup page, Status status) {
    Event.Sample now = status.now();
    Amplification amplification = now.amplification();
    page.open("dl");
    figure(
        page,
        "On disk",
        Figures.bytes(status.fileBytes()),
        "in " + Figures.count(status.slots(), "slot"));
    figure(page, "Write amplification", ratio(amplification.write()), "per byte, log included");
    figure(page, "Read amplification", ratio(amplification.read()), "runs and L0 files per read");
    figure(page, "Space amplification", ratio(amplification.space()), "bytes stored per live byte");
    figure(
        page,
        "L0",
        Figures.count(now.level0Files(), "file"),
        "writers waited " + Figures.nanos((double) status.stalledNanos()));
    figure(
        page,
        "Compaction",
        Figures.count(status.totals().tasks(), "task"),
        Figures.bytes(status.totals().work().bytesWritten())
            + " written, about "
            + Figures.number(status.totals().work().joules())
            + " J");
    page.close();
  }

  private static void figure(Markup page, String name, String value, String note) {
    page.open("div", "class", "card")
        .element("dt", name)
        .element("dd", value)
        .element("dd", note, "class", "note")
        .close();
  }

  private static String ratio(double ratio) {
    return ratio == 0 ? "–" : String.format(Locale.ROOT, "%.2f×", ratio);
  }

  /** The sheet is escaped like any text, so it uses no quotes, ampersands or angle brackets. */
  private static String styleSheet() {
    try (InputStream in =
        Objects.requireNonNull(Dashboard.class.getResourceAsStream("dashboard.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
