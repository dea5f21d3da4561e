package io.atll.shell;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;

/** Runs {@code sys.import_csv}, and on a terminal shows its progress from a second connection. */
final class Import {
  private static final long POLL_MILLIS = 250;

  private Import() {}

  static void run(Shell shell, String file, String table, String options)
      throws SQLException, IOException {
    Thread watcher = new Thread(() -> watch(shell), "atll-import-progress");
    watcher.setDaemon(true);
    try (PreparedStatement call =
        shell.prepare("CALL sys.import_csv(?, ?, ?)", table, file, options)) {
      if (Prompt.isAvailable()) {
        watcher.start();
      }
      try {
        call.execute();
      } finally {
        stop(watcher);
      }
      shell.printResult(call);
    }
  }

  private static void watch(Shell shell) {
    try (Connection connection = shell.connectAgain();
        PreparedStatement query =
            connection.prepareStatement("SELECT phase, row_count, progress FROM sys.imports")) {
      while (true) {
        Thread.sleep(POLL_MILLIS);
        try (ResultSet row = query.executeQuery()) {
          if (row.next()) {
            shell
                .output()
                .progress(
                    String.format(
                        Locale.ROOT,
                        "%s: %,d rows, %.0f%%",
                        row.getString(1),
                        row.getLong(2),
                        100 * row.getDouble(3)));
          }
        }
      }
    } catch (InterruptedException | SQLException stopped) {
      // Either the import is over, or it goes on unwatched and reports for itself.
      shell.output().progress("");
    }
  }

  private static void stop(Thread watcher) {
    watcher.interrupt();
    try {
      watcher.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
