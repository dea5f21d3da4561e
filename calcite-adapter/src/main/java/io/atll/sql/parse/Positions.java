package io.atll.sql.parse;

import io.atll.sql.error.Position;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Places in SQL text, and errors that point at them. A line ends at a line feed. */
public final class Positions {
  private Positions() {}

  /** The place of the character at an offset. */
  public static Position at(String sql, int offset) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < offset; i++) {
      if (sql.charAt(i) == '\n') {
        line++;
        lineStart = i + 1;
      }
    }
    return new Position(line, offset - lineStart + 1);
  }

  /** The offset of the character at a place. */
  public static int offsetOf(String sql, Position place) {
    int lineStart = 0;
    for (int line = 1; line < place.line(); line++) {
      lineStart = sql.indexOf('\n', lineStart) + 1;
    }
    return lineStart + place.column() - 1;
  }

  public static SqlError error(SqlState state, String reason, SqlNode node) {
    return locate(new SqlError(state, reason), node.getParserPosition());
  }

  /** Points an error at a place, unless it has one or the place is not in the text. */
  public static SqlError locate(SqlError error, SqlParserPos place) {
    return error.position() != null || place.getLineNum() == 0
        ? error
        : error.at(new Position(place.getLineNum(), place.getColumnNum()));
  }
}
