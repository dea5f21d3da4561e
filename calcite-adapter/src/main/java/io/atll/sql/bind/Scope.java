package io.atll.sql.bind;

import io.atll.sql.dialect.RexCalls;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The row that the expressions of one relational operator see. Each operator has a scope of its
 * own, and so a correlation variable of its own, which is made when a subquery first needs it.
 */
final class Scope {
  /** A column, and the scope that it was found in. */
  record Reference(Scope scope, Field field) {}

  final Environment environment;
  final Namespace names;

  /** The clause, as messages name it. */
  final String clause;

  /** If present, the row is a group's, and {@link #names} are those of the rows in it. */
  final @Nullable Grouping grouping;

  private final List<RelDataType> types;
  private final BitSet correlated = new BitSet();
  private final Map<SqlIdentifier, Reference> found = new HashMap<>();
  private @Nullable CorrelationId variable;

  Scope(Environment environment, Namespace names, List<RelDataType> types, String clause) {
    this.environment = environment;
    this.names = names;
    this.types = types;
    this.clause = clause;
    this.grouping = null;
  }

  Scope(Grouping grouping, String clause) {
    this.environment = grouping.input.environment;
    this.names = grouping.input.names;
    this.types = grouping.types;
    this.clause = clause;
    this.grouping = grouping;
  }

  /** A scope with no columns of its own. */
  static Scope empty(Environment environment, String clause) {
    return new Scope(environment, Namespace.EMPTY, List.of(), clause);
  }

  /** Looks a column up here, and then in each enclosing query. */
  @Nullable Reference find(SqlIdentifier name) {
    if (name instanceof FieldName known) {
      return new Reference(this, known.field);
    }
    return found.computeIfAbsent(name, this::search);
  }

  private @Nullable Reference search(SqlIdentifier name) {
    for (Scope scope = this; scope != null; scope = scope.environment.outer()) {
      Field field = scope.names.find(name);
      if (field != null) {
        return new Reference(scope, field);
      }
    }
    return null;
  }

  Reference resolve(SqlIdentifier name) {
    Reference reference = find(name);
    if (reference != null) {
      return reference;
    } else if (name.isSimple()) {
      throw Namespace.unknown(name, names.columns());
    }
    throw Positions.error(
        SqlState.UNKNOWN_TABLE, "No table in FROM is named " + Syntax.text(name.skipLast(1)), name);
  }

  /** The value of a column of this scope or of an enclosing one. */
  RexNode value(Reference reference, SqlNode place) {
    Grouping groups = reference.scope.grouping;
    Field field = reference.field;
    return value(
        reference.scope, groups == null ? field.position() : groups.positionOf(field, place));
  }

  /** The value at a position in the row of this scope or of an enclosing one. */
  RexNode value(Scope owner, int position) {
    return owner == this
        ? new RexInputRef(position, types.get(position))
        : owner.correlate(position);
  }

  /** For the operator to list once its expressions are bound. */
  Set<CorrelationId> variables() {
    return variable == null ? Set.of() : Set.of(variable);
  }

  ImmutableBitSet correlatedColumns() {
    return ImmutableBitSet.fromBitSet(correlated);
  }

  private RexNode correlate(int position) {
    if (variable == null) {
      variable = new CorrelationId(environment.context().nextId());
    }
    correlated.set(position);
    RexNode row =
        RexCalls.BUILDER.makeCorrel(Algebra.rowType(List.of(), List.copyOf(types)), variable);
    return RexCalls.BUILDER.makeFieldAccess(row, position);
  }
}
