package io.atll.sql.plan.logical;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/** Tells which members of a join graph an expression reads, as one bit for each. */
public final class Membership {
  private final List<ImmutableBitSet> columns;
  private final Map<Integer, Integer> owners = new HashMap<>();

  public Membership(List<Member> members) {
    columns = Lists.map(members, member -> member.relation().columns());
    for (int at = 0; at < columns.size(); at++) {
      for (int column : columns.get(at)) {
        owners.put(column, at);
      }
    }
  }

  /** The first {@code count} members. */
  public static long first(int count) {
    return count == Long.SIZE ? -1L : (1L << count) - 1;
  }

  public long all() {
    return first(columns.size());
  }

  public long of(RexNode expression) {
    return expression instanceof RexInputRef column
        ? of(column.getIndex())
        : of(Scalars.columns(expression));
  }

  public long of(ImmutableBitSet read) {
    long members = 0;
    for (int column : read) {
      members |= of(column);
    }
    return members;
  }

  private long of(int column) {
    int at = indexOf(column);
    return at < 0 ? 0 : 1L << at;
  }

  /** The member that yields a column, or -1 if it comes from outside. */
  public int indexOf(int column) {
    return owners.getOrDefault(column, -1);
  }

  /** Those of the columns that belong to some members. */
  public ImmutableBitSet within(ImmutableBitSet read, long members) {
    ImmutableBitSet.Builder own = ImmutableBitSet.builder();
    for (int column : read) {
      if ((members & of(column)) != 0) {
        own.set(column);
      }
    }
    return own.build();
  }

  public ImmutableBitSet columns(int member) {
    return columns.get(member);
  }

  public ImmutableBitSet allColumns() {
    return ImmutableBitSet.of(owners.keySet());
  }
}
