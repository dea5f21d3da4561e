package io.atll.sql.parse;

import java.util.Objects;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** A literal as a boxed value, so that it means just what a parameter with that value does. */
public final class Constant extends Leaf {
  private final @Nullable Object value;

  public Constant(@Nullable Object value, SqlParserPos position) {
    super(position);
    this.value = value;
  }

  public @Nullable Object value() {
    return value;
  }

  @Override
  boolean isSame(SqlNode other) {
    return other instanceof Constant constant && Objects.deepEquals(value, constant.value);
  }
}
