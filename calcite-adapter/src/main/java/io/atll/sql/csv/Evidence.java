package io.atll.sql.csv;

import org.jspecify.annotations.Nullable;

/**
 * What the values of a column say about a choice between two readings, such as day first or month
 * first. Each value fits one, or fits both alike, or fits both and means something else in each.
 */
final class Evidence<T> {
  /** A value, and the line that it is on. */
  record Witness(long line, String text) {}

  private final T one;
  private final T other;
  private @Nullable Witness forOne;
  private @Nullable Witness forOther;
  private @Nullable Witness ambiguous;

  Evidence(T one, T other) {
    this.one = one;
    this.other = other;
  }

  /** Weighs a value, given what it means under each reading: null where it does not fit. */
  void weigh(long line, String text, @Nullable Object asOne, @Nullable Object asOther) {
    if (asOne != null && asOther == null && forOne == null) {
      forOne = new Witness(line, text);
    } else if (asOne == null && asOther != null && forOther == null) {
      forOther = new Witness(line, text);
    } else if (asOne != null && asOther != null && ambiguous == null && !asOne.equals(asOther)) {
      ambiguous = new Witness(line, text);
    }
  }

  /** Whether any value has a bearing on the choice. */
  boolean isRelevant() {
    return forOne != null || forOther != null || ambiguous != null;
  }

  /** The reading that the values call for, or null if they call for neither or for both. */
  @Nullable T verdict() {
    return (forOne == null) == (forOther == null) ? null : forOne != null ? one : other;
  }

  /** The first value that goes against an earlier one, if any does. */
  @Nullable Witness contradiction() {
    if (forOne == null || forOther == null) {
      return null;
    }
    return forOne.line() > forOther.line() ? forOne : forOther;
  }

  /** The first value whose meaning depends on the reading, if any does. */
  @Nullable Witness ambiguity() {
    return ambiguous;
  }
}
