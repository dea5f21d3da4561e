package io.atll.sql.plan.physical;

/**
 * The optimisations that can be turned off, to check them against the plain way.
 *
 * @param pushdown if off, tables are read whole and joined as written, by comparing every pair
 * @param indexes if off, no secondary index is read
 * @param decorrelation if off, a correlated subquery runs for each outer row
 */
public record Switches(boolean pushdown, boolean indexes, boolean decorrelation) {
  public static final Switches ALL_ON = new Switches(true, true, true);
}
