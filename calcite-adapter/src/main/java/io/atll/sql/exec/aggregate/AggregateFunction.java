package io.atll.sql.exec.aggregate;

/** The aggregates. Each skips a row whose first value is NULL unless it says otherwise. */
public enum AggregateFunction {
  /** Counts the rows in which no argument is NULL; with no arguments, all. */
  COUNT,
  SUM,
  /** A sum of doubles that is 0, not NULL, for no rows. */
  TOTAL,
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
  GROUP_CONCAT,
  /** As STRING_AGG, but by default with no separator. */
  LISTAGG,
  /** It keeps NULLs. */
  JSON_ARRAYAGG,
  /** Of a key, which may not be NULL, and a value. */
  JSON_OBJECTAGG,
  /** The commonest value; on a tie, the first in order. */
  MODE,
  MEDIAN,
  /** Of a value and a fraction. The call's order, if any, gives the direction. */
  PERCENTILE_CONT,
  PERCENTILE_DISC,
  /** A bit for each argument, the first highest: set if the row's grouping set leaves it out. */
  GROUPING;

  /** Whether it needs a group's values one after another, and is a {@link Fold}. */
  public boolean isFold() {
    return this == STRING_AGG
        || this == GROUP_CONCAT
        || this == LISTAGG
        || isJson()
        || ranksValues();
  }

  /** Whether it is one of the {@link Moments}, whose last digits depend on the order of merging. */
  boolean isStatistic() {
    return compareTo(VAR_POP) >= 0 && compareTo(REGR_R2) <= 0;
  }

  boolean isJson() {
    return this == JSON_ARRAYAGG || this == JSON_OBJECTAGG;
  }

  /** Whether it picks from the values in their own order. */
  boolean ranksValues() {
    return this == MODE || this == MEDIAN || this == PERCENTILE_CONT || this == PERCENTILE_DISC;
  }
}
