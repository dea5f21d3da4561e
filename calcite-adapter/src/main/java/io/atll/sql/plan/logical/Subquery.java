package io.atll.sql.plan.logical;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A subquery inside an expression. Its operands are the left side of a quantified comparison. It
 * equals only itself.
 */
public final class Subquery extends RexCall {
  /** Not deterministic in Calcite's sense: the operands alone do not decide the value. */
  private static final SqlOperator OPERATOR =
      new SqlSpecialOperator("SUBQUERY", SqlKind.OTHER) {
        @Override
        public boolean isDeterministic() {
          return false;
        }
      };

  /** What is made of the body's rows. {@code ALL} is the negation of an {@code ANY}. */
  public enum Form {
    SCALAR,
    EXISTS,
    ANY
  }

  private final Form form;
  private final SqlKind comparison;
  private final Output body;
  private final ImmutableBitSet outerColumns;

  Subquery(RelDataType type, Form form, SqlKind comparison, List<RexNode> operands, Output body) {
    super(type, OPERATOR, operands);
    this.form = form;
    this.comparison = comparison;
    this.body = body;
    this.outerColumns = body.relation().outerColumns();
  }

  public Form form() {
    return form;
  }

  /** How {@link Form#ANY} compares the operands with a row. */
  public SqlKind comparison() {
    return comparison;
  }

  public Output body() {
    return body;
  }

  /** The columns of enclosing queries that the body reads. */
  public ImmutableBitSet outerColumns() {
    return outerColumns;
  }

  public Subquery with(Logical relation) {
    return new Subquery(type, form, comparison, operands, body.with(relation));
  }

  @Override
  public Subquery clone(RelDataType newType, List<RexNode> newOperands) {
    return new Subquery(newType, form, comparison, newOperands, body);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
