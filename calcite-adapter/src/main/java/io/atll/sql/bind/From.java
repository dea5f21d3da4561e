package io.atll.sql.bind;

import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** A bound FROM clause or a part of one. */
record From(RelNode rel, Namespace names) {
  int width() {
    return rel.getRowType().getFieldCount();
  }

  /** A scope for one operator over these rows. */
  Scope scope(Environment environment, String clause) {
    return new Scope(environment, names, Algebra.types(rel), clause);
  }

  From where(Environment environment, @Nullable SqlNode condition) {
    if (condition == null) {
      return this;
    }
    Scope scope = scope(environment, "WHERE");
    RexNode bound = new ExpressionBinder(scope).condition(condition);
    return new From(Algebra.filter(rel, bound, scope.variables()), names);
  }
}
