package io.atll.shell;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;

/** Draws the key space: a line for each slot, in key order, with its heat and its runs. */
final class SlotMap {
  private static final int HEAT_CELLS = 10;
  private static final int KEY_WIDTH = 20;
  private static final String LAYOUT = "  %6s  %s  %-15s  %5s  %9s  %s";

  private SlotMap() {}

  /** Draws the slots of one table and its indexes, or of all if the name is empty. */
  static void print(Shell shell, String only) throws SQLException, IOException {
    Output output = shell.output();
    String owner = null;
    try (PreparedStatement query =
            shell.prepare(
                """
                SELECT table_name, index_name, slot_id, guard_min, heat_score, k_max, size_bytes,
                       run_count
                FROM sys.lsm_stats WHERE table_name IS NOT NULL AND lower(?) IN ('', lower(table_name))
                """,
                only);
        ResultSet slots = query.executeQuery()) {
      while (slots.next()) {
        String index = slots.getString(2);
        String name = slots.getString(1) + (index == null ? "" : ", index " + index);
        if (owner == null) {
          output.line(
              LAYOUT.formatted(
                  "slot", Cells.padRight("from key", KEY_WIDTH), "heat", "k_max", "size", "runs"));
        }
        if (!name.equals(owner)) {
          output.line(Cells.printable(name));
          owner = name;
        }
        output.line(draw(slots).stripTrailing());
      }
    }
    if (owner == null && !only.isEmpty()) {
      throw new SQLException("There is no table " + only, "42P01");
    }
    printLevelZero(shell);
  }

  private static String draw(ResultSet slot) throws SQLException {
    double heat = slot.getDouble(5);
    int lit = (int) Math.round(heat * HEAT_CELLS);
    return LAYOUT.formatted(
        slot.getLong(3),
        key(Objects.requireNonNullElse(slot.getString(4), "(first)")),
        String.format(
            Locale.ROOT, "%s%s %.2f", "█".repeat(lit), "·".repeat(HEAT_CELLS - lit), heat),
        slot.getInt(6),
        size(slot.getLong(7)),
        "▮".repeat(slot.getInt(8)));
  }

  private static void printLevelZero(Shell shell) throws SQLException, IOException {
    try (PreparedStatement query =
            shell.prepare("SELECT l0_files, l0_bytes FROM sys.compaction_status");
        ResultSet status = query.executeQuery()) {
      status.next();
      shell
          .output()
          .line("L0: " + Cells.count(status.getLong(1), "file") + ", " + size(status.getLong(2)));
    }
  }

  private static String key(String key) {
    String shown = Cells.printable(key);
    for (int kept = shown.codePointCount(0, shown.length()); Cells.width(shown) > KEY_WIDTH; ) {
      kept = Math.min(kept - 1, KEY_WIDTH);
      shown = shown.substring(0, shown.offsetByCodePoints(0, kept)) + "…";
    }
    return Cells.padRight(shown, KEY_WIDTH);
  }

  private static String size(long bytes) {
    int unit = Math.max(0, (63 - Long.numberOfLeadingZeros(bytes)) / 10);
    return unit == 0
        ? bytes + " B"
        : String.format(
            Locale.ROOT, "%.1f %sB", bytes / Math.pow(1024, unit), " KMGTPE".charAt(unit));
  }
}
