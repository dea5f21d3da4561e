package io.atll.sql.csv;

/** The order of day, month and year in a date like 03/04/24. */
enum DateOrder {
  DMY,
  MDY,
  YMD
}
