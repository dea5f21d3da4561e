package io.atll.sql.plan.cost;

import io.atll.sql.plan.logical.Lists;
import io.atll.sql.type.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.function.Predicate;

/**
 * The spread of a column's values other than NULL.
 *
 * @param quantiles at least one
 * @param present the share of rows that are not NULL
 */
record Histogram(List<Object> quantiles, double present) {
  /** The share of all rows below a value, and also at it if {@code inclusive}. */
  double below(Object value, boolean inclusive) {
    int count = 0;
    while (count < quantiles.size()
        && Values.compare(quantiles.get(count), value) < (inclusive ? 1 : 0)) {
      count++;
    }
    if (count == 0 || count == quantiles.size()) {
      return count == 0 ? 0 : present;
    }
    double from = magnitude(quantiles.get(count - 1));
    double within = (magnitude(value) - from) / (magnitude(quantiles.get(count)) - from);
    return present * (count - 1 + (Double.isNaN(within) ? 0.5 : within)) / (quantiles.size() - 1);
  }

  /** The share of all rows that hold a value, if it is frequent enough to show; else 0. */
  double frequency(Object value) {
    int repeats = Lists.filter(quantiles, one -> Values.compare(one, value) == 0).size();
    return repeats < 2 ? 0 : present * repeats / quantiles.size();
  }

  /** The share of all rows that pass a test, taking the quantiles as a sample. */
  double share(Predicate<Object> test) {
    return present * (Lists.filter(quantiles, test).size() + 0.5) / (quantiles.size() + 1);
  }

  private static double magnitude(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    } else if (value instanceof LocalDateTime time) {
      return magnitude(time.toLocalDate()) + time.get(ChronoField.SECOND_OF_DAY) / 86_400.0;
    } else if (value instanceof OffsetDateTime instant) {
      return magnitude(instant.toLocalDateTime());
    }
    return Double.NaN;
  }
}
