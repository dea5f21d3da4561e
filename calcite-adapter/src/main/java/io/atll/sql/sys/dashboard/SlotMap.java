package io.atll.sql.sys.dashboard;

import io.atll.engine.policy.SlotShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * The key space from left to right: a column for each slot, with its runs stacked oldest lowest.
 */
final class SlotMap {
  private static final int[] COLD = {66, 133, 214};
  private static final int[] WARM = {240, 190, 80};
  private static final int[] HOT = {222, 66, 56};

  private final Markup page;
  private final int rows;
  private final long largest;

  private SlotMap(Markup page, List<SlotView> slots) {
    this.page = page;
    List<SlotShape> shapes = slots.stream().map(slot -> slot.status().shape()).toList();
    rows =
        shapes.stream().mapToInt(shape -> Math.max(shape.runCount(), shape.kMax())).max().orElse(1);
    largest = Math.max(1, shapes.stream().mapToLong(SlotShape::bytes).max().orElse(1));
  }

  static void draw(Markup page, List<SlotView> slots) {
    page.open("section", "class", "card wide").open("header").element("h2", "Slots");
    page.element(
        "p",
        "In key order, each with its first key. A block is a run, oldest lowest. The dashed line is k_max; the grey cap is data still in L0.");
    page.open("span", "class", "scale").text("cold").open("i").close().text("hot").close().close();
    SlotMap map = new SlotMap(page, slots);
    page.open("div", "class", "map");
    List<SlotView> group = new ArrayList<>();
    for (SlotView slot : slots) {
      if (!group.isEmpty() && !Objects.equals(group.get(0).group(), slot.group())) {
        map.drawGroup(group);
        group.clear();
      }
      group.add(slot);
    }
    map.drawGroup(group);
    page.close().close();
  }

  private void drawGroup(List<SlotView> slots) {
    String name = slots.get(0).group();
    long bytes = slots.stream().mapToLong(slot -> slot.status().shape().bytes()).sum();
    if (name == null && bytes == 0) {
      return;
    }
    double width = slots.stream().mapToDouble(this::width).sum();
    page.open("div", "class", "group", "style", "flex-grow:" + Markup.coordinate(width));
    page.open("h3")
        .text(name == null ? "catalog" : name)
        .element("small", Figures.bytes(bytes))
        .close();
    page.open("div", "class", "slots");
    slots.forEach(this::drawSlot);
    page.close().close();
  }

  private void drawSlot(SlotView slot) {
    SlotShape shape = slot.status().shape();
    String style =
        String.format(
            Locale.ROOT,
            "flex-grow:%s;--heat:%s;--rows:%d;--k:%d",
            Markup.coordinate(width(slot)),
            colour(shape.heat()),
            rows,
            shape.kMax());
    page.open("div", "class", "slot", "style", style, "title", tooltip(slot));
    page.open("div", "class", "stack");
    if (shape.level0().files() > 0) {
      page.open("div", "class", "level0").close();
    }
    for (long bytes : shape.runBytes()) {
      page.element("div", Figures.bytes(bytes), "class", "run");
    }
    page.close();
    page.element("b", "#" + shape.id() + (shape.pin() > 0 ? " pin" : ""));
    page.element("span", String.format(Locale.ROOT, "heat %.2f", shape.heat()));
    page.element("span", Objects.requireNonNullElse(slot.from(), "start"));
    page.close();
  }

  private double width(SlotView slot) {
    return 1 + 9.0 * slot.status().shape().bytes() / largest;
  }

  private static String tooltip(SlotView slot) {
    SlotShape shape = slot.status().shape();
    return String.format(
        Locale.ROOT,
        "slot %d: from %s up to %s\n%s in %s, k_max %d\n%s in L0\nheat: read %.2f, write %.2f, scan %.2f",
        shape.id(),
        Objects.requireNonNullElse(slot.from(), "the start"),
        Objects.requireNonNullElse(slot.to(), "the end"),
        Figures.bytes(shape.bytes()),
        Figures.count(shape.runCount(), "run"),
        shape.kMax(),
        Figures.bytes(shape.level0().bytes()),
        shape.heat(),
        slot.status().heat().write(),
        slot.status().heat().scan());
  }

  private static String colour(double heat) {
    int[] from = heat < 0.5 ? COLD : WARM;
    int[] to = heat < 0.5 ? WARM : HOT;
    double share = heat < 0.5 ? heat * 2 : heat * 2 - 1;
    StringBuilder hex = new StringBuilder("#");
    for (int i = 0; i < from.length; i++) {
      hex.append(String.format("%02x", Math.round(from[i] + share * (to[i] - from[i]))));
    }
    return hex.toString();
  }
}
