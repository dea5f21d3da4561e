package io.atll.sql.bind;

import io.atll.sql.catalog.Names;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Joins two bound parts of a FROM clause. */
final class Joins {
  private final Environment environment;
  private final From left;
  private final From right;
  private final SqlNode place;

  /** What the right side saw of the left; it has a variable if a LATERAL item made use of it. */
  private final Scope leftScope;

  /** The right side's names at their positions in the joined row. */
  private final Namespace rightNames;

  private final Namespace names;

  Joins(Environment environment, From left, Scope leftScope, From right, SqlNode place) {
    this.environment = environment;
    this.left = left;
    this.leftScope = leftScope;
    this.right = right;
    this.place = place;
    this.rightNames = right.names().shifted(left.width());
    this.names = left.names().and(rightNames, place);
  }

  From cross() {
    return on(JoinRelType.INNER, null);
  }

  From bind(SqlJoin join) {
    JoinRelType type =
        switch (join.getJoinType()) {
          case LEFT -> JoinRelType.LEFT;
          case RIGHT -> JoinRelType.RIGHT;
          case FULL -> JoinRelType.FULL;
          default -> JoinRelType.INNER;
        };
    if (join.isNatural()) {
      return using(type, commonColumns());
    }
    return join.getCondition() instanceof SqlNodeList columns
        ? using(type, columns)
        : on(type, join.getCondition());
  }

  From on(JoinRelType type, @Nullable SqlNode condition) {
    if (!leftScope.variables().isEmpty()) {
      return lateral(type, condition);
    } else if (condition == null) {
      return new From(join(type, RexCalls.literal(true), Set.of()), names);
    }
    Scope scope = scope();
    RexNode bound = new ExpressionBinder(scope).condition(condition);
    return new From(join(type, bound, scope.variables()), names);
  }

  private From lateral(JoinRelType type, @Nullable SqlNode condition) {
    if (type.generatesNullsOnLeft()) {
      throw Positions.error(
          SqlState.INVALID_COLUMN_REFERENCE,
          "A LATERAL query cannot refer to the left side of a RIGHT or FULL join",
          place);
    }
    RelNode matches = right.where(environment.inside(leftScope), condition).rel();
    CorrelationId variable = leftScope.variables().iterator().next();
    return new From(
        LogicalCorrelate.create(
            left.rel(), matches, List.of(), variable, leftScope.correlatedColumns(), type),
        names);
  }

  /** Each shared column stands once, and first: from the side that is always there, else either. */
  private From using(JoinRelType type, List<SqlNode> columns) {
    if (!leftScope.variables().isEmpty()) {
      throw Positions.error(SqlState.UNSUPPORTED, "A LATERAL query must be joined with ON", place);
    }
    Scope scope = scope();
    List<Field> lefts = new ArrayList<>();
    List<Field> rights = new ArrayList<>();
    List<RexNode> terms = new ArrayList<>();
    for (SqlNode column : columns) {
      Field first = shared(left.names(), (SqlIdentifier) column, "left");
      Field second = shared(rightNames, (SqlIdentifier) column, "right");
      if (lefts.contains(first)) {
        throw Positions.error(
            SqlState.DUPLICATE_COLUMN, "USING names " + first.name() + " twice", column);
      }
      lefts.add(first);
      rights.add(second);
      try {
        terms.add(
            RexCalls.call(
                SqlStdOperatorTable.EQUALS,
                scope.value(scope, first.position()),
                scope.value(scope, second.position())));
      } catch (SqlError e) {
        throw Positions.locate(e, column.getParserPosition());
      }
    }
    RelNode rel = join(type, Algebra.junction(SqlStdOperatorTable.AND, terms), Set.of());
    List<Field> visible = new ArrayList<>(type == JoinRelType.RIGHT ? rights : lefts);
    if (type == JoinRelType.FULL) {
      List<RexNode> row = Algebra.columns(rel);
      for (int i = 0; i < lefts.size(); i++) {
        visible.set(i, new Field(null, lefts.get(i).name(), row.size(), null));
        List<RexNode> sides =
            List.of(row.get(lefts.get(i).position()), row.get(rights.get(i).position()));
        row.add(RexCalls.call("coalesce", sides));
      }
      rel = Algebra.project(rel, row, rel.getRowType().getFieldNames(), Set.of());
    }
    for (Field field : names.columns()) {
      if (!lefts.contains(field) && !rights.contains(field)) {
        visible.add(field);
      }
    }
    return new From(rel, names.withColumns(visible));
  }

  private List<SqlNode> commonColumns() {
    List<SqlNode> common = new ArrayList<>();
    for (Field field : left.names().columns()) {
      if (rightNames.columns().stream()
          .anyMatch(other -> Names.match(other.name(), field.name()))) {
        common.add(new SqlIdentifier(field.name(), place.getParserPosition()));
      }
    }
    return common;
  }

  private static Field shared(Namespace side, SqlIdentifier column, String which) {
    Field field = side.find(column);
    if (field == null) {
      throw Positions.error(
          SqlState.UNKNOWN_COLUMN,
          "The " + which + " side of the join has no column " + column.getSimple(),
          column);
    }
    return field;
  }

  private Scope scope() {
    return new Scope(
        environment,
        names,
        Namespace.concat(Algebra.types(left.rel()), Algebra.types(right.rel())),
        "ON");
  }

  private RelNode join(JoinRelType type, RexNode condition, Set<CorrelationId> variables) {
    return LogicalJoin.create(left.rel(), right.rel(), List.of(), condition, variables, type);
  }
}
