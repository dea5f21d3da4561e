package io.atll.sql.ddl;

import io.atll.engine.Engine;
import io.atll.engine.api.ReadView;
import io.atll.sql.catalog.Table;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.plan.cost.Analyzer;
import io.atll.sql.transaction.StatementScope;
import java.util.List;

/** ANALYZE, which keeps out DDL on its tables but no writer. */
record Analysis(Editor editor) {
  void analyze(DdlStatement.Analyze analyze) {
    StatementScope scope = editor.scope;
    Engine engine = scope.transaction().engine();
    List<Table> tables =
        analyze.tables().isEmpty()
            ? editor.catalog().tables()
            : analyze.tables().stream().map(editor::table).toList();
    tables.forEach(scope::enter);
    for (Table table : tables) {
      try (ReadView view = scope.openNewestView()) {
        scope.setStatistics(table, Analyzer.analyze(table, view, engine, scope.cancellation()));
      }
    }
  }
}
