package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.StringJoiner;

/** An expression over operands. It spares its kernel the empty batch and the all-scalar case. */
abstract class Operation implements Expression {
  static final Object[] NO_ROW = {};

  /** How tightly an operation's text binds, loosest first. */
  enum Precedence {
    OR,
    AND,
    NOT,
    COMPARISON,
    SUM,
    PRODUCT,
    PRIMARY
  }

  private final DataType type;
  private final boolean scalar;
  private final boolean shareable;
  final List<Expression> operands;

  Operation(DataType type, List<Expression> operands, boolean deterministic) {
    this.type = type;
    this.operands = List.copyOf(operands);
    boolean allScalar = deterministic;
    boolean allShareable = deterministic;
    for (Expression operand : operands) {
      allScalar &= operand.isScalar();
      allShareable &= operand.isShareable();
    }
    this.scalar = allScalar;
    this.shareable = allShareable;
  }

  /** Evaluates a batch of at least one row. */
  abstract Vector compute(Batch batch, EvaluationContext context);

  @Override
  public final DataType type() {
    return type;
  }

  @Override
  public final boolean isScalar() {
    return scalar;
  }

  @Override
  public final boolean isShareable() {
    return shareable;
  }

  @Override
  public final Vector evaluate(Batch batch, EvaluationContext context) {
    if (batch.size() == 0) {
      return Vector.constant(type, null, 0);
    }
    return scalar
        ? Vector.constant(type, evaluate(context), batch.size())
        : compute(batch, context);
  }

  Precedence precedence() {
    return Precedence.PRIMARY;
  }

  /** An operand's text, in parentheses unless it binds more tightly than this operation. */
  final String describeOperand(Expression operand, List<String> inputNames) {
    String text = operand.describe(inputNames);
    boolean loose =
        operand instanceof Operation inner && inner.precedence().compareTo(precedence()) <= 0;
    return loose ? "(" + text + ")" : text;
  }

  final String describeInfix(String symbol, List<String> inputNames) {
    StringJoiner text = new StringJoiner(" " + symbol + " ");
    for (Expression operand : operands) {
      text.add(describeOperand(operand, inputNames));
    }
    return text.toString();
  }

  final String describeCall(String name, List<String> inputNames) {
    StringJoiner text = new StringJoiner(", ", name + "(", ")");
    for (Expression operand : operands) {
      text.add(operand.describe(inputNames));
    }
    return text.toString();
  }

  @Override
  public final String toString() {
    return describe(List.of());
  }
}
