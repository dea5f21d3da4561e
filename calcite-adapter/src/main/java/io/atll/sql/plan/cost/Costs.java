package io.atll.sql.plan.cost;

/** The price of each kind of work, in rows of a short scan: about 100 ns on cached blocks. */
public final class Costs {
  /** Reading one entry of a secondary index, which is narrower than a row. */
  public static final double INDEX_ENTRY = 0.6;

  /** Finding one key, with the help of Bloom filters. */
  public static final double POINT_READ = 20;

  /** Placing a cursor in every run of a slot. */
  public static final double SEEK = 30;

  /** Added to a scan of a whole table, so that a small table is still read by an index. */
  public static final double WHOLE_SCAN = 100;

  /** Starting a plan again for another outer row. */
  public static final double RESTART = 20;

  public static final double CONDITION = 0.1;
  public static final double HASH_BUILD = 1.2;
  public static final double HASH_PROBE = 0.3;
  public static final double HASH_GROUP = 0.5;
  public static final double JOINED_ROW = 0.2;

  private static final double COMPARISON = 0.15;

  /** Rows past so many are handled in full batches, and perhaps on several threads. */
  private static final double ROWS_BEFORE_BULK = 4096;

  private static final double BULK_ROW = 0.5;

  /**
   * A row of a table whose columns the cache can hold. The first scans cost as much as any, and
   * later ones a twentieth where lookups miss the cache; this lies between the two.
   */
  private static final double BULK_ROW_IN_COLUMNS = 0.15;

  private Costs() {}

  /** Scanning so many rows, before their width and their conditions are counted. */
  public static double scan(double rows, boolean columnsFitCache) {
    return inBulk(rows, columnsFitCache ? BULK_ROW_IN_COLUMNS : BULK_ROW);
  }

  /** Probing a hash table with so many rows, most of which a large scan sieves out beforehand. */
  public static double probe(double rows) {
    return HASH_PROBE * inBulk(rows, BULK_ROW_IN_COLUMNS);
  }

  private static double inBulk(double rows, double price) {
    return Math.min(rows, ROWS_BEFORE_BULK) + price * Math.max(0, rows - ROWS_BEFORE_BULK);
  }

  /** Sorting, where only the first {@code kept} rows are wanted. */
  public static double sort(double rows, double kept) {
    double held = Math.min(rows, kept);
    return COMPARISON * (rows + held * Math.log(held + 1) / Math.log(2));
  }
}
