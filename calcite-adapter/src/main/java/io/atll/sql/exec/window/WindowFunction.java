package io.atll.sql.exec.window;

/** The functions that exist only over a window. The last three alone look at the frame. */
public enum WindowFunction {
  ROW_NUMBER,
  RANK,
  DENSE_RANK,
  PERCENT_RANK,
  CUME_DIST,
  /** Of the number of buckets. */
  NTILE,
  /** Of a value, an optional distance, and an optional default. */
  LAG,
  LEAD,
  FIRST_VALUE,
  LAST_VALUE,
  /** Of a value and a position from 1. */
  NTH_VALUE
}
