package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code x IN (...)} over constants and parameters, which are gathered into a set only once. */
public final class InList extends Operation {
  private static final int MOST_DESCRIBED = 10;

  private final Expression needle;
  private final List<Expression> items;
  private final @Nullable ValueSet constants;

  private InList(List<Expression> operands) {
    super(DataType.BOOLEAN, operands, true);
    this.needle = operands.get(0);
    this.items = operands.subList(1, operands.size());
    List<@Nullable Object> values = new ArrayList<>();
    for (Expression item : items) {
      if (item instanceof Constant constant) {
        values.add(constant.value());
      }
    }
    this.constants = values.size() == items.size() ? new ValueSet(needle.type(), values) : null;
  }

  /** Whether an item is the same for a whole execution, and compares with the needle as it is. */
  public static boolean accepts(Expression needle, Expression item) {
    Expression bare = item instanceof Cast cast ? cast.operands.get(0) : item;
    return (bare instanceof Constant || bare instanceof Parameter)
        && Comparison.ready(needle, item).type().equals(needle.type());
  }

  /** A test for membership, of items that it {@link #accepts}. */
  public static Expression of(Expression needle, List<Expression> items) {
    List<Expression> operands = new ArrayList<>(items.size() + 1);
    operands.add(needle);
    items.forEach(item -> operands.add(Comparison.ready(item, needle)));
    return new InList(operands);
  }

  private ValueSet set(EvaluationContext context) {
    return constants != null ? constants : (ValueSet) context.remember(this, () -> gather(context));
  }

  private ValueSet gather(EvaluationContext context) {
    List<@Nullable Object> values = new ArrayList<>(items.size());
    for (Expression item : items) {
      values.add(item.evaluate(context));
    }
    return new ValueSet(needle.type(), values);
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    Object value = needle.evaluate(row, context);
    ValueSet set = set(context);
    if (value != null && set.contains(value)) {
      return true;
    }
    return (value == null || set.hasNull()) ? null : false;
  }

  @Override
  Vector compute(Batch batch, EvaluationContext context) {
    Vector values = needle.evaluate(batch, context);
    ValueSet set = set(context);
    long[] truths = Selection.truths(set.select(values), values.size());
    boolean[] nulls = values.nulls();
    if (set.hasNull()) {
      nulls = new boolean[truths.length];
      for (int i = 0; i < truths.length; i++) {
        nulls[i] = truths[i] == 0 || values.isNull(i);
      }
    }
    return new LongVector(type(), truths, nulls, truths.length);
  }

  @Override
  public int[] filter(Batch batch, EvaluationContext context) {
    if (batch.size() == 0) {
      return new int[0];
    }
    Vector values = needle.evaluate(batch, context);
    return Selection.withoutNulls(set(context).select(values), values.nulls());
  }

  @Override
  Precedence precedence() {
    return Precedence.COMPARISON;
  }

  @Override
  public String describe(List<String> inputNames) {
    StringJoiner text = new StringJoiner(", ", describeOperand(needle, inputNames) + " IN (", ")");
    items.stream().limit(MOST_DESCRIBED).forEach(item -> text.add(item.describe(inputNames)));
    if (items.size() > MOST_DESCRIBED) {
      text.add("and " + (items.size() - MOST_DESCRIBED) + " more");
    }
    return text.toString();
  }
}
