package io.atll.sql.parse;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;

/** The stated limits on one statement. They keep its stack and its work bounded. */
public final class Limits {
  /** Characters of SQL text. */
  public static final int LENGTH = 64 << 20;

  /** Characters of a name. */
  public static final int NAME_LENGTH = 128;

  /** Characters of a number. */
  public static final int NUMBER_LENGTH = 1000;

  /** Levels of parentheses, operators, joins, subqueries and views inside one another. */
  public static final int NESTING = 250;

  /** Columns of a result. */
  public static final int COLUMNS = 2000;

  /** Terms of expressions, once views, WITH items, BETWEEN and IN are written out. */
  public static final int TERMS = 2_000_000;

  /** Queries, counted likewise. They draw on the same allowance as the terms. */
  public static final int QUERIES = 20_000;

  public static final int GROUPING_SETS = 4096;

  public static final int PARAMETERS = 65_535;

  private Limits() {}

  /** The error for a statement that is nested deeper than {@link #NESTING}. */
  public static SqlError tooDeep() {
    return new SqlError(
        SqlState.TOO_COMPLEX, "The statement is nested more than " + NESTING + " levels deep");
  }
}
