package io.atll.engine.policy;

import io.atll.engine.option.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Trees as text. Slots are parted by {@code /} and numbered from 1. Each is a list of settings such
 * as {@code runs=1+4+20 l0=2 depth=5}, with sizes in megabytes and runs newest first.
 */
final class Shapes {
  static final long MB = 1 << 20;

  private Shapes() {}

  static Options options(String text) {
    return new Options(settings(text));
  }

  static TreeShape tree(String text) {
    List<SlotShape> slots = new ArrayList<>();
    for (String slot : text.split("/", -1)) {
      slots.add(slot(slots.size() + 1, slot));
    }
    return new TreeShape(
        slots,
        slots.stream().mapToInt(slot -> slot.level0().depth()).max().orElse(0),
        slots.stream().mapToLong(slot -> slot.level0().bytes()).sum(),
        0,
        text.contains("quiet=1"));
  }

  static SlotShape slot(long id, String text) {
    Map<String, String> given = settings(text);
    List<Long> runs =
        given.containsKey("runs")
            ? Arrays.stream(given.get("runs").split("\\+", -1))
                .map(size -> Long.parseLong(size) * MB)
                .toList()
            : List.of();
    int depth = number(given, "depth", 0);
    return new SlotShape(
        id,
        runs,
        new SlotShape.Level0Part(depth, number(given, "l0", 0) * MB, depth),
        new SlotShape.Waste(
            number(given, "dead", 0) * MB,
            number(given, "stranded", 0) * MB,
            number(given, "reclaim", 0) * MB,
            10_000,
            number(given, "tombstones", 0),
            number(given, "age", 0) * MB),
        Double.parseDouble(given.getOrDefault("heat", "0")),
        number(given, "k", 4),
        number(given, "pin", 0),
        number(given, "credit", 0) * MB,
        number(given, "l0", 0) * MB,
        given.containsKey("joinable"),
        true);
  }

  private static int number(Map<String, String> given, String name, int otherwise) {
    return given.containsKey(name) ? Integer.parseInt(given.get(name)) : otherwise;
  }

  private static Map<String, String> settings(String text) {
    Map<String, String> settings = new HashMap<>();
    for (String setting : text.strip().split(" +", -1)) {
      int equals = setting.indexOf('=');
      if (equals > 0) {
        settings.put(setting.substring(0, equals), setting.substring(equals + 1));
      }
    }
    return settings;
  }
}
