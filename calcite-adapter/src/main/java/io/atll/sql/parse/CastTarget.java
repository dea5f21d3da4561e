package io.atll.sql.parse;

import io.atll.sql.type.DataType;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** The second operand of a cast. */
public final class CastTarget extends Leaf {
  private final DataType type;

  CastTarget(DataType type, SqlParserPos position) {
    super(position);
    this.type = type;
  }

  public DataType type() {
    return type;
  }

  @Override
  boolean isSame(SqlNode other) {
    return other instanceof CastTarget target && type.equals(target.type);
  }
}
