package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code AND} and {@code OR}, in three-valued logic. Terms run left to right until one decides. */
public final class Junction extends Operation {
  /** The value of a term that decides the whole: FALSE for AND, TRUE for OR. */
  private final boolean decisive;

  private Junction(boolean decisive, List<Expression> terms) {
    super(DataType.BOOLEAN, terms, true);
    this.decisive = decisive;
  }

  public static Expression and(List<Expression> terms) {
    return of(false, terms);
  }

  public static Expression or(List<Expression> terms) {
    return of(true, terms);
  }

  /** The terms of an AND, or else the condition alone. */
  static List<Expression> conjuncts(Expression condition) {
    return condition instanceof Junction junction && !junction.decisive
        ? junction.operands
        : List.of(condition);
  }

  private static Expression of(boolean decisive, List<Expression> terms) {
    List<Expression> flat = new ArrayList<>(terms.size());
    for (Expression term : terms) {
      if (term instanceof Junction nested && nested.decisive == decisive) {
        flat.addAll(nested.operands);
      } else {
        flat.add(Cast.toCondition(term));
      }
    }
    return flat.size() == 1 ? flat.get(0) : new Junction(decisive, flat);
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    boolean unknown = false;
    for (Expression term : operands) {
      Boolean truth = (Boolean) term.evaluate(row, context);
      if (truth == null) {
        unknown = true;
      } else if (truth == decisive) {
        return truth;
      }
    }
    return unknown ? null : Boolean.valueOf(!decisive);
  }

  @Override
  public boolean test(@Nullable Object[] row, EvaluationContext context) {
    for (Expression term : operands) {
      if (term.test(row, context) == decisive) {
        return decisive;
      }
    }
    return !decisive;
  }

  @Override
  Vector compute(Batch batch, EvaluationContext context) {
    long deciding = decisive ? 1 : 0;
    long[] truths = new long[batch.size()];
    Arrays.fill(truths, 1 - deciding);
    boolean[] nulls = new boolean[truths.length];
    Undecided undecided = new Undecided(batch);
    for (int term = 0; term < operands.size() && !undecided.isEmpty(); term++) {
      LongVector values = (LongVector) operands.get(term).evaluate(undecided.rows(), context);
      int[] positions = undecided.positions();
      int[] kept = new int[positions.length];
      int count = 0;
      for (int i = 0; i < positions.length; i++) {
        if (!values.isNull(i) && values.values()[i] == deciding) {
          truths[positions[i]] = deciding;
          nulls[positions[i]] = false;
        } else {
          nulls[positions[i]] |= values.isNull(i);
          kept[count++] = i;
        }
      }
      undecided.keep(Arrays.copyOf(kept, count));
    }
    boolean anyNull = Arrays.mismatch(nulls, new boolean[nulls.length]) >= 0;
    return new LongVector(type(), truths, anyNull ? nulls : null, truths.length);
  }

  @Override
  public int[] filter(Batch batch, EvaluationContext context) {
    Undecided undecided = new Undecided(batch);
    for (int term = 0; term < operands.size() && !undecided.isEmpty(); term++) {
      int[] passing = operands.get(term).filter(undecided.rows(), context);
      if (decisive) {
        undecided.remove(passing);
      } else {
        undecided.keep(passing);
      }
    }
    int[] left = undecided.positions();
    return decisive ? Selection.complement(left, batch.size()) : left;
  }

  @Override
  Precedence precedence() {
    return decisive ? Precedence.OR : Precedence.AND;
  }

  @Override
  public String describe(List<String> inputNames) {
    return describeInfix(decisive ? "OR" : "AND", inputNames);
  }
}
