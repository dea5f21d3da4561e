package io.atll.examples;

import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Updates a whole table while reading one third of it, then the next, then the last. The slots
 * under the readers merge down to one run, and the others are left to stack runs cheaply.
 */
public final class MovingHeat {
  static final int ROWS = 18_000;

  /** Everything is scaled down, so that seconds show what would take minutes and gigabytes. */
  private static final String OPTIONS =
      "?sync=normal&memtable_size=32KB&slot_size=256KB&heat_interval=30ms";

  private static final int MOST_ROUNDS = 5000;

  private final Connection connection;
  private final SplittableRandom random = new SplittableRandom(1);

  /** A row of {@code sys.lsm_stats}, for the ids from {@code from} up to {@code to}. */
  record Slot(long from, long to, double heat, int kMax, int runs) {}

  private MovingHeat(Connection connection) {
    this.connection = connection;
  }

  /**
   * Takes the database's directory, {@code heat} by default. The dashboard is written beside it.
   */
  public static void main(String[] arguments) throws SQLException {
    run(Path.of(arguments.length > 0 ? arguments[0] : "heat"), System.out);
  }

  /** Returns the slots as they were at the end of each phase. */
  static List<List<Slot>> run(Path directory, PrintStream out) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:atll:" + directory + OPTIONS)) {
      MovingHeat example = new MovingHeat(connection);
      example.load();
      List<List<Slot>> phases = new ArrayList<>();
      for (int from = 0; from < ROWS; from += ROWS / 3) {
        List<Slot> slots = example.workUntilTheSlotsFollow(from, from + ROWS / 3);
        out.printf(
            Locale.ROOT,
            "%nReading ids %d to %d%n  from id  heat  k_max  runs%n",
            from,
            from + ROWS / 3 - 1);
        for (Slot slot : slots) {
          out.printf(
              Locale.ROOT,
              "%9d  %.2f  %5d  %s%n",
              slot.from,
              slot.heat,
              slot.kMax,
              "#".repeat(slot.runs));
        }
        phases.add(slots);
      }
      out.printf("%n%s%n", example.writeDashboard(directory + ".html"));
      return phases;
    }
  }

  private void load() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("DROP TABLE IF EXISTS readings");
      statement.execute("CREATE TABLE readings (id INT PRIMARY KEY, payload BLOB)");
    }
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO readings VALUES (?, ?)")) {
      for (int id = 0; id < ROWS; id++) {
        insert.setInt(1, id);
        insert.setBytes(2, payload());
        insert.executeUpdate();
      }
    }
  }

  private List<Slot> workUntilTheSlotsFollow(int from, int to) throws SQLException {
    try (PreparedStatement read =
            connection.prepareStatement("SELECT payload FROM readings WHERE id = ?");
        PreparedStatement update =
            connection.prepareStatement("UPDATE readings SET payload = ? WHERE id = ?")) {
      for (int round = 0; ; round++) {
        for (int i = 0; i < 100; i++) {
          update.setBytes(1, payload());
          update.setInt(2, random.nextInt(ROWS));
          update.executeUpdate();
        }
        for (int i = 0; i < 1000; i++) {
          read.setInt(1, random.nextInt(from, to));
          try (ResultSet row = read.executeQuery()) {
            row.next();
          }
        }
        List<Slot> slots = slots();
        if (round == MOST_ROUNDS || (round >= 20 && haveFollowed(slots, from, to))) {
          return slots;
        }
      }
    }
  }

  private static boolean haveFollowed(List<Slot> slots, int from, int to) {
    List<Slot> inside = slots.stream().filter(slot -> slot.from >= from && slot.to <= to).toList();
    List<Slot> outside = slots.stream().filter(slot -> slot.to <= from || slot.from >= to).toList();
    return inside.stream().allMatch(slot -> slot.kMax == 1 && slot.runs == 1)
        && outside.stream().allMatch(slot -> slot.kMax >= 3)
        && outside.stream().anyMatch(slot -> slot.runs > 1);
  }

  private List<Slot> slots() throws SQLException {
    List<Slot> slots = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT guard_min, guard_max, heat_score, k_max, run_count FROM sys.lsm_stats WHERE table_name = 'readings'")) {
      while (rows.next()) {
        // A guard is NULL at either end of the table.
        long to = rows.getString(2) == null ? ROWS : rows.getLong(2);
        slots.add(new Slot(rows.getLong(1), to, rows.getDouble(3), rows.getInt(4), rows.getInt(5)));
      }
    }
    return slots;
  }

  private String writeDashboard(String file) throws SQLException {
    try (PreparedStatement call = connection.prepareStatement("SELECT sys.dashboard(?)")) {
      call.setString(1, file);
      try (ResultSet result = call.executeQuery()) {
        result.next();
        return result.getString(1);
      }
    }
  }

  private byte[] payload() {
    byte[] bytes = new byte[100];
    random.nextBytes(bytes);
    return bytes;
  }
}
