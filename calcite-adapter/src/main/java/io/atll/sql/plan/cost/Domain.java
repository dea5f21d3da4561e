package io.atll.sql.plan.cost;

/**
 * The number of different values that some columns draw from. A condition on other columns leaves
 * it as it is, so the size of a join does not depend on the order of joining.
 *
 * @param known whether it rests on a key or on statistics, and not on a guess
 */
public record Domain(double size, boolean known) {
  public static final Domain ONE = new Domain(1, true);

  public Domain {
    size = Math.max(1, size);
  }

  public Domain times(Domain other) {
    return new Domain(size * other.size, known && other.known);
  }

  /** A known size counts for more than a guess. */
  public boolean isNarrowerThan(Domain other) {
    return known == other.known ? size < other.size : known;
  }

  /** The chance that a value from here equals one from there. */
  public double matchChance(Domain other) {
    return 1 / (known == other.known ? Math.max(size, other.size) : known ? size : other.size);
  }

  /** How many different values so many rows are expected to hold. */
  public double distinctIn(double rows) {
    return Math.max(1, -size * Math.expm1(-rows / size));
  }
}
