package io.atll.sql.plan.logical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** List operations without the cost of a stream, which shows in the time to plan. */
public final class Lists {
  private Lists() {}

  public static <T, R> List<R> map(List<T> list, Function<? super T, ? extends R> change) {
    List<R> mapped = new ArrayList<>(list.size());
    for (T item : list) {
      mapped.add(change.apply(item));
    }
    return mapped;
  }

  public static <T> List<T> filter(List<T> list, Predicate<? super T> keep) {
    List<T> kept = new ArrayList<>(list.size());
    for (T item : list) {
      if (keep.test(item)) {
        kept.add(item);
      }
    }
    return kept;
  }

  public static <T> boolean any(List<T> list, Predicate<? super T> test) {
    for (T item : list) {
      if (test.test(item)) {
        return true;
      }
    }
    return false;
  }

  public static <T> boolean all(List<T> list, Predicate<? super T> test) {
    return !any(list, item -> !test.test(item));
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return both;
  }
}
