package io.atll.sql.table;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.Table;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.transaction.StatementScope;
import io.atll.sql.type.Casts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one table asks of each row, and the foreign keys at both its ends. Immutable. */
final class TableRules {
  final TableLayout layout;
  final List<Reference> outgoing = new ArrayList<>();
  final List<Reference> incoming = new ArrayList<>();

  /** The column that {@code last_insert_rowid()} reports, or -1. */
  final int reportedKey;

  private final Table table;
  private final Column[] columns;
  private final @Nullable Sequence[] identities;
  private final List<Expression> checks;

  /** Only those that SET DEFAULT needs: a statement brings the defaults of its own rows. */
  private final @Nullable Expression[] defaults;

  TableRules(Catalog catalog, Table table, RuleCompiler compiler) {
    this.table = table;
    this.layout = new TableLayout(table);
    this.columns = table.columns().toArray(new Column[0]);
    this.checks = table.checks().stream().map(check -> compiler.check(table, check.sql())).toList();
    this.identities = new Sequence[columns.length];
    for (int i = 0; i < columns.length; i++) {
      Column.Identity identity = columns[i].identity();
      identities[i] = identity == null ? null : catalog.sequence(identity.sequenceId());
    }
    this.reportedKey = reportedKeyOf(table);
    this.defaults = new Expression[columns.length];
    for (ForeignKey key : table.foreignKeys()) {
      outgoing.add(new Reference(key, layout, new TableLayout(catalog.table(key.parentId()))));
      if (List.of(key.onDelete(), key.onUpdate()).contains(ForeignKey.Action.SET_DEFAULT)) {
        for (int i : key.columns()) {
          defaults[i] =
              columns[i].defaultSql() == null ? null : compiler.defaultValue(table, columns[i]);
        }
      }
    }
    for (Table child : catalog.children(table)) {
      for (ForeignKey key : child.foreignKeys()) {
        if (key.parentId() == table.id()) {
          incoming.add(new Reference(key, new TableLayout(child), layout));
        }
      }
    }
  }

  /** A new row: the values cast to their columns, and its identities numbered. */
  @Nullable Object[] complete(
      @Nullable Object[] values, StatementScope scope, EvaluationContext context) {
    @Nullable Object[] row = Arrays.copyOf(values, table.width());
    for (int i = 0; i < columns.length; i++) {
      Sequence identity = identities[i];
      if (identity != null && row[i] == null) {
        row[i] = cast(i, context.nextValue(identity), context);
      } else {
        row[i] = assign(i, row[i], scope, context);
      }
    }

    return row;
  }

  /** The row that replaces {@code old}: the values cast to their columns, and the same row id. */
  @Nullable Object[] revise(
      @Nullable Object[] old,
      @Nullable Object[] values,
      StatementScope scope,
      EvaluationContext context) {
    @Nullable Object[] row = Arrays.copyOf(old, table.width());
    for (int i = 0; i < columns.length; i++) {
      if (values[i] != old[i]) {
        row[i] = assign(i, values[i], scope, context);
      }
    }
    return row;
  }

  /** Enforces NOT NULL and CHECK. */
  void validate(@Nullable Object[] row, EvaluationContext context) {
    for (int i = 0; i < columns.length; i++) {
      if (row[i] == null && !columns[i].nullable()) {
        throw Violations.notNull(table, columns[i]);
      }
    }
    for (int i = 0; i < checks.size(); i++) {
      if (checks.get(i).evaluate(row, context) instanceof Boolean holds && !holds) {
        throw Violations.check(table, table.checks().get(i), row);
      }
    }
  }

  @Nullable Object defaultOf(int position, EvaluationContext context) {
    Expression value = defaults[position];
    return value == null ? null : value.evaluate(context);
  }

  private static int reportedKeyOf(Table table) {
    for (int i = 0; i < table.columns().size(); i++) {
      if (table.column(i).identity() != null) {
        return i;
      }
    }
    return table.integerKey();
  }

  private @Nullable Object assign(
      int position, @Nullable Object given, StatementScope scope, EvaluationContext context) {
    Object value = cast(position, given, context);
    Sequence identity = identities[position];
    if (identity != null && value instanceof Number number) {
      scope.movePast(identity, number.longValue());
    }
    return value;
  }

  private @Nullable Object cast(int position, @Nullable Object value, EvaluationContext context) {
    return Casts.assign(value, columns[position].type(), context.zone(), columns[position].name());
  }
}
