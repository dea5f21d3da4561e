package io.atll.sql.parse;

import static io.atll.sql.parse.generated.GrammarConstants.AND;
import static io.atll.sql.parse.generated.GrammarConstants.AS;
import static io.atll.sql.parse.generated.GrammarConstants.AT;
import static io.atll.sql.parse.generated.GrammarConstants.BETWEEN;
import static io.atll.sql.parse.generated.GrammarConstants.BINARY_STRING;
import static io.atll.sql.parse.generated.GrammarConstants.COMMA;
import static io.atll.sql.parse.generated.GrammarConstants.DELETE;
import static io.atll.sql.parse.generated.GrammarConstants.DISTINCT;
import static io.atll.sql.parse.generated.GrammarConstants.DOUBLE_COLON;
import static io.atll.sql.parse.generated.GrammarConstants.EOF;
import static io.atll.sql.parse.generated.GrammarConstants.EQ;
import static io.atll.sql.parse.generated.GrammarConstants.FROM;
import static io.atll.sql.parse.generated.GrammarConstants.GE;
import static io.atll.sql.parse.generated.GrammarConstants.GROUP;
import static io.atll.sql.parse.generated.GrammarConstants.GT;
import static io.atll.sql.parse.generated.GrammarConstants.HAVING;
import static io.atll.sql.parse.generated.GrammarConstants.HOOK;
import static io.atll.sql.parse.generated.GrammarConstants.ILIKE;
import static io.atll.sql.parse.generated.GrammarConstants.IN;
import static io.atll.sql.parse.generated.GrammarConstants.INSERT;
import static io.atll.sql.parse.generated.GrammarConstants.LE;
import static io.atll.sql.parse.generated.GrammarConstants.LIKE;
import static io.atll.sql.parse.generated.GrammarConstants.LIMIT;
import static io.atll.sql.parse.generated.GrammarConstants.LPAREN;
import static io.atll.sql.parse.generated.GrammarConstants.LT;
import static io.atll.sql.parse.generated.GrammarConstants.MERGE;
import static io.atll.sql.parse.generated.GrammarConstants.MINUS;
import static io.atll.sql.parse.generated.GrammarConstants.NE;
import static io.atll.sql.parse.generated.GrammarConstants.NUMBER;
import static io.atll.sql.parse.generated.GrammarConstants.ON;
import static io.atll.sql.parse.generated.GrammarConstants.ORDER;
import static io.atll.sql.parse.generated.GrammarConstants.QUALIFY;
import static io.atll.sql.parse.generated.GrammarConstants.REPLACE;
import static io.atll.sql.parse.generated.GrammarConstants.RETURNING;
import static io.atll.sql.parse.generated.GrammarConstants.RPAREN;
import static io.atll.sql.parse.generated.GrammarConstants.SELECT;
import static io.atll.sql.parse.generated.GrammarConstants.SEMICOLON;
import static io.atll.sql.parse.generated.GrammarConstants.SET;
import static io.atll.sql.parse.generated.GrammarConstants.STRING;
import static io.atll.sql.parse.generated.GrammarConstants.UPDATE;
import static io.atll.sql.parse.generated.GrammarConstants.VALUES;
import static io.atll.sql.parse.generated.GrammarConstants.WHERE;
import static io.atll.sql.parse.generated.GrammarConstants.WINDOW;
import static io.atll.sql.parse.generated.GrammarConstants.WITH;

import io.atll.sql.error.SqlError;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Shape} in one pass over the tokens.
 *
 * <p>A literal is lifted when it is a whole operand of a comparison, BETWEEN, LIKE or IN list in a
 * WHERE or ON, a whole value of a SET, or a whole item of an insert's VALUES. Nothing is lifted at
 * any depth under a select list, whose text is a label, or under a grouping or an order, where
 * expressions must match one another and a number is a position.
 */
final class LiteralLifter {
  // What the tokens at one depth of parentheses are. Two bits each, in a stack held in a long.
  private static final int KEPT = 0;
  private static final int TABLES = 1;
  private static final int CONDITION = 2;
  private static final int LIST = 3;
  private static final int TRACKED_DEPTH = 32;

  private final String sql;
  private final Lexer lexer;
  private final List<@Nullable Object> slots = new ArrayList<>(4);
  private @Nullable StringBuilder text;
  private int copied;
  private int parameterCount;

  private int clause = TABLES;
  private long enclosing;
  private int depth;

  /** The depth of the outermost parentheses that were opened in a kept clause. */
  private int keptFrom = TRACKED_DEPTH;

  private boolean inRows;
  private boolean inBetween;

  LiteralLifter(String sql) {
    this.sql = sql;
    this.lexer = new Lexer(sql);
  }

  Shape lift() {
    int kind = lexer.next();
    switch (kind) {
      case SELECT, INSERT, REPLACE, UPDATE, DELETE, MERGE, WITH, LPAREN -> {}
      default -> keptFrom = 0;
    }
    boolean script = false;
    int previous = EOF;
    while (kind != EOF) {
      script |= previous == SEMICOLON && kind != SEMICOLON;
      if (depth < keptFrom && isLiteralStart(kind) && takesOperand(previous)) {
        previous = NUMBER;
        kind = literal(kind);
      } else {
        previous = follow(previous, kind);
        kind = lexer.next();
      }
    }
    if (text == null || script || slots.size() > Limits.PARAMETERS) {
      return new Shape(sql, List.of(), parameterCount, script);
    }
    return new Shape(
        text.append(sql, copied, sql.length()).toString(), slots, parameterCount, false);
  }

  /** Lifts the literal that starts here if it is a whole operand, and gives the token after it. */
  private int literal(int first) {
    int from = lexer.start();
    int kind = first == MINUS ? lexer.next() : first;
    if (first == MINUS && kind != NUMBER) {
      return kind;
    }
    int start = lexer.start();
    int end = lexer.end();
    int after = lexer.next();
    if (Calls.precedence(after) == 0 && after != DOUBLE_COLON && after != AT) {
      try {
        Object value = Literals.value(kind, sql, start, end);
        slots.add(first == MINUS ? Literals.negate(value) : value);
      } catch (SqlError e) {
        throw e.at(Positions.at(sql, start));
      }
      text = text == null ? new StringBuilder(Math.min(sql.length(), 256)) : text;
      text.append(sql, copied, from).append('?');
      copied = end;
    }
    return after;
  }

  private boolean takesOperand(int previous) {
    return switch (previous) {
      case EQ, NE, LT, LE, GT, GE, BETWEEN, LIKE, ILIKE -> clause >= CONDITION;
      case LPAREN, COMMA -> clause == LIST;
      default -> false;
    };
  }

  /** Tracks the clause, and gives the kind that the next token should see before it. */
  private int follow(int previous, int kind) {
    switch (kind) {
      case HOOK -> {
        parameterCount++;
        slots.add(null);
      }
      case LPAREN -> open(previous);
      case RPAREN -> close();
      case SELECT, GROUP, HAVING, ORDER, LIMIT, WINDOW, QUALIFY, RETURNING -> start(KEPT);
      case FROM -> {
        if (previous != DISTINCT && previous != AS) {
          start(TABLES);
        }
      }
      case WHERE, ON, SET -> start(previous == AS ? KEPT : CONDITION);
      case VALUES -> {
        start(TABLES);
        inRows = depth == 0;
      }
      case BETWEEN -> inBetween = true;
      case AND -> {
        if (inBetween) {
          inBetween = false;
          return BETWEEN;
        }
      }
      default -> {}
    }
    return kind;
  }

  private void start(int next) {
    clause = next;
    inRows &= depth > 0;
  }

  private void open(int previous) {
    if (depth++ >= keptFrom) {
      return;
    }
    enclosing = enclosing << 2 | clause;
    if (clause == KEPT) {
      keptFrom = depth;
    } else if ((previous == IN && clause >= CONDITION)
        || (inRows && depth == 1 && (previous == VALUES || previous == COMMA))) {
      clause = LIST;
    } else if (clause == LIST) {
      clause = CONDITION;
    }
  }

  private void close() {
    if (depth == 0 || depth-- > keptFrom) {
      return;
    }
    clause = (int) (enclosing & 3);
    enclosing >>>= 2;
    keptFrom = TRACKED_DEPTH;
  }

  private static boolean isLiteralStart(int kind) {
    return kind == NUMBER || kind == STRING || kind == BINARY_STRING || kind == MINUS;
  }
}
