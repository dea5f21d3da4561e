package io.atll.bench.everyday;

/** What is measured, in the order in which it runs. */
enum Work {
  LOAD("load, batches of 1,000", "rows/s"),
  LONG_LOAD("the whole of a longer load", "rows/s"),
  LONG_LOAD_ROWS("rows that it reached", "rows"),
  LONGEST_COMMIT("its longest commit", "ms"),
  READ("prepared read by key", "/s"),
  LITERAL_READ("read with the key in the SQL", "/s"),
  RANGE("50 rows from a key on", "/s"),
  UPDATE("one-row update, auto-commit", "/s"),
  INDEX_LOOKUP("a customer's orders, by index", "/s"),
  SIZE("on disk after those, closed", "B/row"),
  OPEN("open and read one row", "ms"),
  TRANSACTION("transaction of 4 statements", "/s"),
  YCSB_A("YCSB A: 50% updates", "/s"),
  YCSB_B("YCSB B: 5% updates", "/s"),
  YCSB_C("YCSB C: reads", "/s"),
  YCSB_D("YCSB D: reads of the latest", "/s"),
  YCSB_E("YCSB E: short ranges", "/s"),
  YCSB_F("YCSB F: read, modify, write", "/s"),
  NEW_STATEMENT("a statement not seen before", "/s"),
  SYNCED_COMMITS("synced commits, 8 connections", "/s"),
  ASCENDING_LOAD("load in key order", "rows/s"),
  FIRST_ROW("new JVM to first row", "ms");

  final String title;
  final String unit;

  Work(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  boolean isRate() {
    return unit.endsWith("/s");
  }

  boolean isMoreBetter() {
    return isRate() || this == LONG_LOAD_ROWS;
  }
}
