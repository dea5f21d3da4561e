package io.atll.sql.bind;

import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelFieldCollation.Direction;
import org.apache.calcite.rel.RelFieldCollation.NullDirection;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** One item of an ORDER BY. Unless it says otherwise, NULL sorts lowest. */
record SortKey(SqlNode value, boolean descending, boolean nullsFirst) {
  static List<SortKey> of(List<SqlNode> items) {
    return items.stream().map(SortKey::of).toList();
  }

  private static SortKey of(SqlNode item) {
    SqlKind nulls = item.getKind();
    boolean stated = nulls == SqlKind.NULLS_FIRST || nulls == SqlKind.NULLS_LAST;
    SqlNode directed = stated ? Syntax.parts(item).get(0) : item;
    boolean descending = directed.getKind() == SqlKind.DESCENDING;
    return new SortKey(
        descending ? Syntax.parts(directed).get(0) : directed,
        descending,
        stated ? nulls == SqlKind.NULLS_FIRST : !descending);
  }

  RelFieldCollation at(int position) {
    return new RelFieldCollation(
        position,
        descending ? Direction.DESCENDING : Direction.ASCENDING,
        nullsFirst ? NullDirection.FIRST : NullDirection.LAST);
  }

  RexFieldCollation on(RexNode bound) {
    return on(bound, at(0));
  }

  /** An order of a value, in the direction of another key. */
  static RexFieldCollation on(RexNode bound, RelFieldCollation like) {
    SqlKind nulls =
        like.nullDirection == NullDirection.FIRST ? SqlKind.NULLS_FIRST : SqlKind.NULLS_LAST;
    return new RexFieldCollation(
        bound, like.direction.isDescending() ? Set.of(SqlKind.DESCENDING, nulls) : Set.of(nulls));
  }
}
