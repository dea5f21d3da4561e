package io.atll.shell;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words a failure for a person: what went wrong, its SQLState, and the place in their script. */
final class ErrorReport {
  /** How the driver ends the message of an error that has a place in the statement. */
  private static final Pattern POSITION = Pattern.compile(" \\(line (\\d+), column (\\d+)\\)$");

  /** How much of a long line is shown on each side of the place. */
  private static final int CONTEXT = 60;

  private ErrorReport() {}

  static String of(IOException failure) {
    if (failure instanceof NoSuchFileException missing) {
      return "There is no file " + missing.getFile();
    } else if (failure instanceof AccessDeniedException denied) {
      return "Permission denied: " + denied.getFile();
    }
    return String.valueOf(failure.getMessage());
  }

  static String of(SQLException failure) {
    return describe(String.valueOf(failure.getMessage()), failure);
  }

  static String of(SQLException failure, Piece piece) {
    String message = String.valueOf(failure.getMessage());
    Matcher position = POSITION.matcher(message);
    String file = piece.file().isEmpty() ? "" : piece.file() + ", ";
    if (piece.isCommand() || !position.find()) {
      boolean needsPlace = !file.isEmpty() || piece.line() > 1;
      return of(failure) + (needsPlace ? "\n  at " + file + "line " + piece.line() : "");
    }
    List<String> lines = piece.text().lines().toList();
    int line = Math.max(1, Math.min(Integer.parseInt(position.group(1)), lines.size()));
    int column = Integer.parseInt(position.group(2));
    return "%s\n  at %sline %s, column %s\n%s"
        .formatted(
            describe(message.substring(0, position.start()), failure),
            file,
            piece.line() + line - 1,
            line == 1 ? piece.column() + column - 1 : column,
            pointAt(lines.get(line - 1).replace('\t', ' '), column - 1));
  }

  private static String describe(String reason, SQLException failure) {
    return reason + " [" + failure.getSQLState() + "]";
  }

  private static String pointAt(String line, int offset) {
    int place = Math.max(0, Math.min(offset, line.length()));
    String before =
        place > CONTEXT ? "..." + line.substring(place - CONTEXT, place) : line.substring(0, place);
    String after =
        line.length() - place > CONTEXT
            ? line.substring(place, place + CONTEXT) + "..."
            : line.substring(place);
    String lead = "  " + Cells.printable(before);
    return lead + Cells.printable(after) + "\n" + " ".repeat(Cells.width(lead)) + "^";
  }
}
