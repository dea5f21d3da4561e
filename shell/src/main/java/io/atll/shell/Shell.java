package io.atll.shell;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Runs the pieces of scripts on one connection and prints what they give. */
final class Shell implements AutoCloseable {
  private static final String URL_PREFIX = "jdbc:atll:";
  private static final int DEEPEST_FILE = 16;

  private final String url;
  private final Connection connection;
  private final Output output;
  private Format format;
  private boolean timing;
  private boolean quit;
  private int fileDepth;
  private volatile @Nullable Statement running;

  Shell(String location, Output output, Format format, boolean timing) throws SQLException {
    // A database in memory gets a name, so that .import can watch it from a second connection.
    this.url =
        (location.startsWith(URL_PREFIX) ? location : URL_PREFIX + location)
            .replaceFirst("^(jdbc:atll::memory:)(\\?|$)", "$1" + UUID.randomUUID() + "$2");
    this.connection = DriverManager.getConnection(url);
    this.output = output;
    this.format = format;
    this.timing = timing;
  }

  /** Runs a script up to its first error, which it reports. Returns whether there was none. */
  boolean run(Script script) throws IOException {
    for (Piece piece; !quit && (piece = script.next()) != null; ) {
      try {
        if (!runPiece(piece)) {
          return false;
        }
      } catch (SQLException e) {
        output.error(ErrorReport.of(e, piece));
        return false;
      }
    }
    return true;
  }

  boolean runFile(String file) throws IOException {
    if (fileDepth == DEEPEST_FILE) {
      throw new IOException("Files read each other more than " + DEEPEST_FILE + " deep: " + file);
    }
    fileDepth++;
    try (InputStream input = Files.newInputStream(Path.of(file))) {
      return run(Script.of(file, input));
    } catch (InvalidPathException e) {
      throw new IOException("Not a file name: " + file, e);
    } finally {
      fileDepth--;
    }
  }

  private boolean runPiece(Piece piece) throws SQLException, IOException {
    try {
      if (piece.isCommand()) {
        return DotCommand.run(piece.text(), this);
      }
      long start = System.nanoTime();
      execute(piece.text());
      if (timing) {
        output.flush();
        output.message(
            String.format(Locale.ROOT, "Time: %.1f ms", (System.nanoTime() - start) / 1e6));
      }
      return true;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      output.flush();
    }
  }

  /** Prepares and binds a statement, which {@link #cancel} stops until another is prepared. */
  PreparedStatement prepare(String sql, String... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setString(i + 1, parameters[i]);
    }
    running = statement;
    return statement;
  }

  void execute(String sql) throws SQLException, IOException {
    try (PreparedStatement statement = prepare(sql)) {
      statement.execute();
      printResult(statement);
    }
  }

  /** Prints the rows of a statement that has run, or the number that it changed. */
  void printResult(Statement statement) throws SQLException, IOException {
    ResultSet rows = statement.getResultSet();
    if (rows != null) {
      format.print(rows, output);
    } else if (format == Format.TABLE) {
      long count = statement.getLargeUpdateCount();
      output.line(count == 0 ? "OK" : "OK, " + Cells.count(count, "row"));
    }
  }

  /** Stops the running statement. Any thread may call it. */
  void cancel() {
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException finished) {
      // It was closed meanwhile, so there is nothing left to stop.
    }
  }

  Connection connection() {
    return connection;
  }

  Connection connectAgain() throws SQLException {
    return DriverManager.getConnection(url);
  }

  Output output() {
    return output;
  }

  void setFormat(Format format) {
    this.format = format;
  }

  void setTiming(boolean timing) {
    this.timing = timing;
  }

  void quit() {
    quit = true;
  }

  boolean hasQuit() {
    return quit;
  }

  boolean inTransaction() throws SQLException {
    return !connection.getAutoCommit();
  }

  @Override
  public void close() throws SQLException {
    try (connection) {
      if (inTransaction()) {
        output.message("The open transaction was rolled back.");
      }
    }
  }
}
