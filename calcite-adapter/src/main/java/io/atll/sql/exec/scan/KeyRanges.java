package io.atll.sql.exec.scan;

import io.atll.engine.api.KeyRange;
import io.atll.sql.exec.Execution;
import io.atll.sql.function.LikePattern;
import io.atll.sql.table.Bound;
import io.atll.sql.table.IndexLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates {@link KeyMatch}es into the key ranges that one run of a scan reads. */
final class KeyRanges {
  private final IndexLayout index;
  private final Execution execution;
  private final List<KeyRange> ranges = new ArrayList<>(1);

  private KeyRanges(IndexLayout index, Execution execution) {
    this.index = index;
    this.execution = execution;
  }

  /** The keys that any of the matches admits, as ascending ranges that do not overlap. */
  static List<KeyRange> of(List<KeyMatch> matches, IndexLayout index, Execution execution) {
    KeyRanges builder = new KeyRanges(index, execution);
    for (int i = 0; i < matches.size(); i++) {
      KeyMatch match = matches.get(i);
      builder.add(match, new Object[match.prefix().size()], 0);
    }
    return builder.ranges.size() < 2 ? builder.ranges : merge(builder.ranges);
  }

  private void add(KeyMatch match, @Nullable Object[] prefix, int part) {
    if (part == prefix.length) {
      KeyRange range = range(prefix, match.last());
      if (range != null && !range.isEmpty()) {
        ranges.add(range);
      }
      return;
    }
    execution.checkCancelled();
    KeyMatch.Equal equal = match.prefix().get(part);
    for (int i = 0; i < equal.values().size(); i++) {
      prefix[part] = equal.values().get(i).evaluate(execution);
      if (prefix[part] != null || equal.nullMatches()) {
        add(match, prefix, part + 1);
      }
    }
  }

  private @Nullable KeyRange range(@Nullable Object[] prefix, KeyMatch.@Nullable Last last) {
    if (last instanceof KeyMatch.Between between) {
      return index.range(prefix, bound(between.low()), bound(between.high()), execution.zone());
    } else if (last instanceof KeyMatch.Like like) {
      Object escape =
          like.escape() == null ? LikePattern.DEFAULT_ESCAPE : like.escape().evaluate(execution);
      return like.pattern().evaluate(execution) instanceof String pattern && escape != null
          ? index.startingWith(
              prefix, LikePattern.prefix(pattern, (String) escape), execution.zone())
          : null;
    }
    return index.range(prefix, null, null, execution.zone());
  }

  private @Nullable Bound bound(KeyMatch.@Nullable Bound bound) {
    return bound == null ? null : new Bound(bound.value().evaluate(execution), bound.inclusive());
  }

  private static List<KeyRange> merge(List<KeyRange> ranges) {
    ranges.sort((one, other) -> Arrays.compareUnsigned(one.from(), other.from()));
    List<KeyRange> merged = new ArrayList<>(ranges.size());
    KeyRange open = ranges.get(0);
    for (KeyRange range : ranges) {
      if (open.endsBefore(range.from())) {
        merged.add(open);
        open = range;
      } else if (!open.encloses(range)) {
        open = new KeyRange(open.from(), range.to());
      }
    }
    merged.add(open);
    return merged;
  }
}
