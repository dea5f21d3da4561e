package io.atll.sql.table;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Table;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.transaction.StatementScope;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The compiled rules for writing a table, and the tables that its foreign keys' actions can reach.
 * Immutable, so it is made once and kept in a plan.
 */
public final class WritePlan {
  private final Map<Long, TableRules> reachable = new HashMap<>();
  private final TableRules target;

  /** Plans writes to {@code table}, which must be the very object that the catalog holds. */
  public WritePlan(Catalog catalog, Table table, RuleCompiler compiler) {
    Deque<Table> pending = new ArrayDeque<>(List.of(table));
    while (!pending.isEmpty()) {
      Table next = pending.pop();
      if (!reachable.containsKey(next.id())) {
        TableRules rules = new TableRules(catalog, next, compiler);
        reachable.put(next.id(), rules);
        rules.incoming.stream()
            .filter(Reference::changesChildren)
            .forEach(reference -> pending.add(reference.child.table()));
      }
    }
    this.target = rulesOf(table);
  }

  public Table table() {
    return target.layout.table();
  }

  /** Starts the writes of one statement. It waits for any DDL on the table. */
  public TableWriter open(StatementScope scope, EvaluationContext context, KeyCheck keyCheck) {
    return new TableWriter(new StatementWrites(this, scope, context, keyCheck), target);
  }

  TableRules rulesOf(Table table) {
    TableRules rules = reachable.get(table.id());
    if (rules == null) {
      throw new IllegalArgumentException("The plan does not write " + table.title());
    }
    return rules;
  }
}
