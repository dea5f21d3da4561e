package io.atll.sql.exec.stream;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Mapping;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.Texts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column for each expression. Columns that are only passed on stay lazy. */
public final class ProjectNode extends PlanNode {
  private static final int LONGEST_NAME = 80;

  private final PlanNode input;
  private final List<Expression> expressions;
  private final List<Expression> computed = new ArrayList<>();

  /** Each result's position among the input's columns followed by the computed ones. */
  private final int[] sources;

  public ProjectNode(PlanNode input, List<Expression> expressions) {
    super(Expressions.types(expressions), List.of(input));
    this.input = input;
    this.expressions = List.copyOf(expressions);
    this.sources = new int[expressions.size()];
    for (int i = 0; i < sources.length; i++) {
      if (expressions.get(i) instanceof ColumnReference column) {
        sources[i] = column.index();
      } else {
        sources[i] = input.types().size() + computed.size();
        computed.add(expressions.get(i));
      }
    }
  }

  @Override
  public List<String> names() {
    List<String> inputNames = input.names();
    return expressions.stream().map(each -> name(each, inputNames)).toList();
  }

  @Override
  public String describe() {
    return "Compute " + Explain.expressions(computed, input.names());
  }

  @Override
  public boolean isHidden() {
    return computed.isEmpty();
  }

  @Override
  public boolean isRowwise() {
    return computed.isEmpty() ? input.isRowwise() : isShort();
  }

  @Override
  public boolean isShort() {
    return input.isShort();
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Mapping(
        input.open(execution),
        Expressions.areShareable(computed),
        column -> sources[column] < input.types().size() ? sources[column] : Mapping.COMPUTED,
        batch ->
            computed.isEmpty()
                ? batch.project(sources)
                : batch.beside(Expressions.evaluate(computed, batch, execution)).project(sources));
  }

  @Override
  protected RowSource rowSource(Execution execution) {
    RowSource rows = input.openRows(execution);
    return new RowSource() {
      @Override
      public @Nullable Object @Nullable [] next() {
        @Nullable Object[] row = rows.next();
        return row == null ? null : Expressions.evaluate(expressions, row, execution);
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }

  /** Cut short, because a name is repeated wherever it is used and would grow with each level. */
  private static String name(Expression expression, List<String> inputNames) {
    String text = expression.describe(inputNames);
    return text.length() > LONGEST_NAME ? Texts.prefix(text, LONGEST_NAME - 3) + "..." : text;
  }
}
