package io.atll.sql.plan.logical;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/** The sets of columns that a conjunction makes equal to one another. */
public final class Equivalences {
  private final Map<Integer, List<RexInputRef>> sets = new LinkedHashMap<>();

  /** Only equalities among the given columns count. */
  public Equivalences(List<RexNode> conditions, ImmutableBitSet columns) {
    for (RexNode condition : conditions) {
      Compare compare = Compare.of(condition);
      if (compare != null
          && compare.equatesColumns()
          && columns.contains(Scalars.columns(condition))) {
        unite((RexInputRef) compare.left(), (RexInputRef) compare.right());
      }
    }
  }

  private void unite(RexInputRef first, RexInputRef second) {
    List<RexInputRef> set = of(first);
    if (!set.contains(second)) {
      List<RexInputRef> united = Lists.concat(set, of(second));
      united.forEach(column -> sets.put(column.getIndex(), united));
    }
  }

  /** The columns that equal one, itself included. */
  public List<RexInputRef> of(RexInputRef column) {
    return sets.getOrDefault(column.getIndex(), List.of(column));
  }

  /** Each set of two or more. */
  public List<List<RexInputRef>> all() {
    return List.copyOf(new LinkedHashSet<>(sets.values()));
  }
}
