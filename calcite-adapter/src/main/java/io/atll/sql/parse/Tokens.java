package io.atll.sql.parse;

import io.atll.sql.parse.generated.GrammarConstants;
import io.atll.sql.parse.generated.Token;
import io.atll.sql.parse.generated.TokenManager;

/** Feeds the generated parser from the {@link Lexer}, adding lines and columns. */
final class Tokens implements TokenManager {
  /** A token that also knows its offsets. */
  static final class Located extends Token {
    final int start;
    final int end;

    Located(int start, int end) {
      this.start = start;
      this.end = end;
    }
  }

  private final String sql;
  private final Lexer lexer;
  private int line = 1;
  private int lineStart;
  private int nextBreak;

  Tokens(String sql) {
    this.sql = sql;
    this.lexer = new Lexer(sql);
    this.nextBreak = sql.indexOf('\n');
  }

  @Override
  public Token getNextToken() {
    int previousEnd = lexer.end();
    int kind = lexer.next();
    // The end of the text is reported where the last token ends, not after trailing blanks.
    int start = kind == GrammarConstants.EOF ? previousEnd : lexer.start();
    while (nextBreak >= 0 && nextBreak < start) {
      line++;
      lineStart = nextBreak + 1;
      nextBreak = sql.indexOf('\n', lineStart);
    }
    Token token = new Located(start, lexer.end());
    token.kind = kind;
    token.image = sql.substring(lexer.start(), lexer.end());
    token.beginLine = line;
    token.beginColumn = start - lineStart + 1;
    return token;
  }
}
