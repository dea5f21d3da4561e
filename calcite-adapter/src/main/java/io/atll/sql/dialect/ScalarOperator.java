package io.atll.sql.dialect;

import io.atll.sql.expression.Expression;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;

/**
 * A function, routine or sequence call in a Calcite tree. Calcite tells operators apart by name, so
 * the name must say all that the binder depends on.
 */
final class ScalarOperator extends SqlFunction {
  private final boolean deterministic;
  private final Function<List<Expression>, Expression> binder;

  ScalarOperator(
      String name, boolean deterministic, Function<List<Expression>, Expression> binder) {
    super(
        name,
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM);
    this.deterministic = deterministic;
    this.binder = binder;
  }

  Expression bind(List<Expression> operands) {
    return binder.apply(operands);
  }

  @Override
  public boolean isDeterministic() {
    return deterministic;
  }
}
