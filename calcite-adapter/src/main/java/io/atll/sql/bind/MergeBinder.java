package io.atll.sql.bind;

import io.atll.sql.bind.BoundStatement.MergeAction;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.parse.DataStatement.MergeClause;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Binds MERGE as a left join of the source to the table, a projection that picks each row's action,
 * and one that computes the values of that action alone.
 */
final class MergeBinder {
  private final WriteBinder write;
  private final DataStatement.Merge merge;
  private final From source;
  private final From joined;

  MergeBinder(WriteBinder write, DataStatement.Merge merge) {
    this.write = write;
    this.merge = merge;
    Environment environment = write.environment;
    this.source = new FromBinder(environment, false).bind(merge.source());
    this.joined =
        new Joins(
                environment,
                source,
                source.scope(environment, "USING"),
                write.target,
                merge.source())
            .on(JoinRelType.LEFT, merge.condition());
  }

  BoundStatement bind() {
    RelNode chosen = withAction();
    List<RexNode> columns = Algebra.columns(chosen);
    RexNode action = columns.get(joined.width());
    List<RexNode> row = new ArrayList<>(columns.subList(source.width(), columns.size()));
    Scopes scopes = new Scopes(chosen);
    StoredValues stored = write.values();
    List<MergeAction> actions = new ArrayList<>();
    for (MergeClause clause : merge.clauses()) {
      RexNode number = RexCalls.literal((long) actions.size());
      List<RexNode> values = List.of();
      if (clause instanceof MergeClause.Change change) {
        actions.add(
            new MergeAction(MergeAction.Kind.UPDATE, stored.assigned(change.assignments())));
        values = stored.changes(change.assignments(), scopes.binder(clause), false);
      } else if (clause instanceof MergeClause.Add add) {
        actions.add(new MergeAction(MergeAction.Kind.INSERT, stored.positions(List.of())));
        values =
            add.values().isEmpty()
                ? stored.row(List.of(), List.of(), merge.source())
                : stored.row(
                    stored.positions(add.columns()),
                    add.values(),
                    scopes.binder(clause),
                    false,
                    add.values().get(0));
      } else if (clause instanceof MergeClause.Remove) {
        actions.add(new MergeAction(MergeAction.Kind.DELETE, List.of()));
      }
      for (RexNode value : values) {
        row.add(
            RexCalls.call(
                SqlStdOperatorTable.CASE,
                RexCalls.call(SqlStdOperatorTable.EQUALS, action, number),
                value,
                RexCalls.literal(null, RexCalls.typeOf(value))));
      }
    }
    List<String> names = write.target.rel().getRowType().getFieldNames();
    return new BoundStatement.Merge(
        write.table, Algebra.project(chosen, row, names, scopes.variables()), actions);
  }

  /** The joined row, and then the number of its action. */
  private RelNode withAction() {
    List<RexNode> row = Algebra.columns(joined.rel());
    RexNode key = row.get(source.width() + write.table.primaryIndex().columns().get(0));
    Scopes scopes = new Scopes(joined.rel());
    List<RexNode> branches = new ArrayList<>();
    long actions = 0;
    for (MergeClause clause : merge.clauses()) {
      RexNode applies =
          RexCalls.call(
              isMatched(clause) ? SqlStdOperatorTable.IS_NOT_NULL : SqlStdOperatorTable.IS_NULL,
              key);
      if (clause.condition() != null) {
        RexNode condition = scopes.binder(clause).condition(clause.condition());
        applies = RexCalls.call(SqlStdOperatorTable.AND, applies, condition);
      }
      branches.add(applies);
      branches.add(RexCalls.literal(clause instanceof MergeClause.Skip ? null : actions++));
    }
    branches.add(RexCalls.literal(null, DataType.INTEGER));
    row.add(RexCalls.call(SqlStdOperatorTable.CASE, branches));
    return Algebra.project(
        joined.rel(), row, joined.rel().getRowType().getFieldNames(), scopes.variables());
  }

  private static boolean isMatched(MergeClause clause) {
    return clause instanceof MergeClause.Skip skip
        ? skip.matched()
        : !(clause instanceof MergeClause.Add);
  }

  /** Two views of one row: a clause for rows with no match sees only the source. */
  private final class Scopes {
    private final Scope matched;
    private final Scope unmatched;

    Scopes(RelNode rows) {
      matched = new From(rows, joined.names()).scope(write.environment, "MERGE");
      unmatched = new From(rows, source.names()).scope(write.environment, "MERGE");
    }

    ExpressionBinder binder(MergeClause clause) {
      return new ExpressionBinder(isMatched(clause) ? matched : unmatched);
    }

    Set<CorrelationId> variables() {
      Set<CorrelationId> variables = new HashSet<>(matched.variables());
      variables.addAll(unmatched.variables());
      return variables;
    }
  }
}
