package io.atll.sql.parse;

import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** A node of our own in Calcite's syntax tree, which can only be added to with kinds of call. */
abstract class Leaf extends SqlCall {
  private static final SqlOperator OPERATOR = new SqlSpecialOperator("LEAF", SqlKind.OTHER);

  Leaf(SqlParserPos position) {
    super(position);
  }

  /** Whether another node means the same. */
  abstract boolean isSame(SqlNode other);

  @Override
  public final boolean equalsDeep(@Nullable SqlNode other, Litmus litmus) {
    return other != null && isSame(other);
  }

  @Override
  public final SqlOperator getOperator() {
    return OPERATOR;
  }

  @Override
  public final List<SqlNode> getOperandList() {
    return List.of();
  }
}
