package io.atll.sql.catalog;

import io.atll.sql.type.DataType;

/**
 * A generator of integers. How far it has come is kept outside the catalog and outside
 * transactions.
 *
 * @param counterId names the stored position; a restart takes a new one, so that it can roll back
 * @param first the first value of that counter: {@code start}, unless a restart said otherwise
 * @param ownerId the table whose identity column this numbers, or 0 if it stands alone
 */
public record Sequence(
    long id,
    QualifiedName name,
    DataType type,
    long start,
    long increment,
    long minimum,
    long maximum,
    boolean cycle,
    long counterId,
    long first,
    long ownerId)
    implements Definition {

  public boolean isIdentity() {
    return ownerId != 0;
  }

  /** The same sequence and counter under other options. */
  public Sequence withRange(
      DataType newType, long from, long step, long least, long greatest, boolean wraps) {
    long next = Math.max(least, Math.min(greatest, first));
    return new Sequence(
        id, name, newType, from, step, least, greatest, wraps, counterId, next, ownerId);
  }

  /** The same sequence on a fresh counter, whose first value will be {@code next}. */
  public Sequence restarted(long newCounterId, long next) {
    return new Sequence(
        id, name, type, start, increment, minimum, maximum, cycle, newCounterId, next, ownerId);
  }

  @Override
  public String title() {
    return "sequence " + name;
  }
}
