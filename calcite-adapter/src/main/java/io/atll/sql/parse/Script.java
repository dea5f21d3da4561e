package io.atll.sql.parse;

import static io.atll.sql.parse.generated.GrammarConstants.EOF;
import static io.atll.sql.parse.generated.GrammarConstants.SEMICOLON;

import java.util.ArrayList;
import java.util.List;

/** Text that holds several statements. */
public final class Script {
  /** One statement, from its first token to its last, and where it starts in the script. */
  public record Part(String sql, int offset) {}

  private Script() {}

  /** The statements between the semicolons, leaving out empty ones. */
  public static List<Part> split(String script) {
    List<Part> parts = new ArrayList<>();
    Lexer lexer = new Lexer(script);
    int start = -1;
    int end = 0;
    int kind;
    do {
      kind = lexer.next();
      if (kind != SEMICOLON && kind != EOF) {
        start = start < 0 ? lexer.start() : start;
        end = lexer.end();
      } else if (start >= 0) {
        parts.add(new Part(script.substring(start, end), start));
        start = -1;
      }
    } while (kind != EOF);
    return parts;
  }
}
