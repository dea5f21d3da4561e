package io.atll.sql.session;

import io.atll.engine.Engine;
import io.atll.engine.EngineConfig;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.VirtualTable;
import io.atll.sql.csv.CsvExport;
import io.atll.sql.csv.CsvImport;
import io.atll.sql.csv.Imports;
import io.atll.sql.information.InformationSchema;
import io.atll.sql.row.RowSummarizer;
import io.atll.sql.sys.SystemSchema;
import io.atll.sql.transaction.TransactionManager;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the sessions on one engine share. */
final class Database implements AutoCloseable {
  final Engine engine;
  final TransactionManager transactions;
  final PlanCache plans = new PlanCache();

  /** The real path of its directory; null in memory. */
  final @Nullable Path directory;

  /** Takes the engine over, and closes it if the catalog cannot be read. */
  Database(Engine engine, @Nullable Path directory) {
    this.engine = engine;
    this.directory = directory;
    try {
      this.transactions = new TransactionManager(engine, builtIns());
    } catch (RuntimeException e) {
      try (engine) {
        throw e;
      }
    }
  }

  static Database open(EngineConfig config, @Nullable Path directory) {
    return new Database(Engine.open(config.withSummarizers(RowSummarizer::new)), directory);
  }

  private static Catalog builtIns() {
    Imports imports = new Imports();
    List<VirtualTable> tables = new ArrayList<>(SystemSchema.TABLES);
    tables.addAll(InformationSchema.tables());
    tables.add(imports);
    List<Routine> routines = new ArrayList<>(SystemSchema.ROUTINES);
    routines.add(new CsvImport(imports));
    routines.add(new CsvExport());
    return Catalog.of(tables, routines);
  }

  @Override
  public void close() {
    try (engine) {
      transactions.close();
    }
  }
}
