package io.atll.sql.exec.aggregate;

/** The aggregates. Each skips a row whose first value is NULL unless it says otherwise. */
public enum AggregateFunction {
  /** Counts the rows in which no argument is NULL; with no arguments, all. */
  COUNT,
  SUM,
  AVG,
  MIN,
  MAX,
  ANY_VALUE,
  BOOL_AND,
  BOOL_OR,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  /** The first argument where the second is least; skips rows whose second is NULL. */
  ARG_MIN,
  ARG_MAX,
  VAR_POP,
  VAR_SAMP,
  STDDEV_POP,
  STDDEV_SAMP,
  /** This and the other statistics of (y, x) skip rows in which either is NULL. */
  COVAR_POP,
  COVAR_SAMP,
  CORR,
  REGR_COUNT,
  REGR_AVGX,
  REGR_AVGY,
  REGR_SXX,
  REGR_SYY,
  REGR_SXY,
  REGR_SLOPE,
  REGR_INTERCEPT,
  REGR_R2,
  /** Of text and an optional separator, by default a comma. */
  STRING_AGG,
  /** Of its argument or, with none, of the column that it is ordered by; the first, on a tie. */
  MODE,
  MEDIAN,
  /** Of the column that it is ordered by; the argument is the fraction. */
  PERCENTILE_CONT,
  PERCENTILE_DISC,
  /** A bit for each argument, the first highest: set if the row's grouping set leaves it out. */
  GROUPING;

  /** Whether it needs a group's values one after another, and is a {@link Fold}. */
  public boolean isFold() {
    return this == STRING_AGG || ranksValues();
  }

  /** Whether it picks from the values in their own order. */
  boolean ranksValues() {
    return this == MODE || this == MEDIAN || this == PERCENTILE_CONT || this == PERCENTILE_DISC;
  }
}
