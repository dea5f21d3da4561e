package io.atll.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Map;
import liquibase.Contexts;
import liquibase.LabelExpression;
import liquibase.Liquibase;
import liquibase.Scope;
import liquibase.database.jvm.JdbcConnection;
import liquibase.exception.LiquibaseException;
import liquibase.logging.core.NoOpLogService;
import liquibase.resource.ClassLoaderResourceAccessor;
import liquibase.ui.LoggerUIService;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiquibaseTest {
  @TempDir Path directory;

  @BeforeAll
  static void keepLiquibaseOfflineAndQuiet() {
    System.setProperty("liquibase.analytics.enabled", "false");
    System.setProperty("liquibase.command.showSummary", "OFF");
  }

  private interface Step {
    void apply(Liquibase liquibase) throws LiquibaseException;
  }

  private void run(Step step) throws Exception {
    Map<String, Object> quiet =
        Map.of(
            Scope.Attr.ui.name(),
            new LoggerUIService(),
            Scope.Attr.logService.name(),
            new NoOpLogService());
    Scope.child(
        quiet,
        () -> {
          JdbcConnection connection =
              new JdbcConnection(DriverManager.getConnection(TestDatabase.url(directory)));
          try (Liquibase liquibase =
              new Liquibase(
                  "liquibase/changelog.yaml", new ClassLoaderResourceAccessor(), connection)) {
            step.apply(liquibase);
          }
        });
  }

  @Test
  void updatesOnceAndRollsBack() throws Exception {
    run(Liquibase::update);
    run(
        liquibase ->
            assertThat(liquibase.listUnrunChangeSets(new Contexts(), new LabelExpression()))
                .isEmpty());
    try (TestDatabase db = TestDatabase.onDisk(directory)) {
      assertThat(db.rows("select * from customer"))
          .containsExactly("1|Ada|true|2024-02-29 10:20:30|none");
      assertThat(db.rows("select * from active_customer")).containsExactly("Ada");
      assertThat(db.rows("select id from databasechangelog order by orderexecuted"))
          .containsExactly("tables", "rows", "alterations", "refactorings");
      assertThat(db.value("select locked from databasechangeloglock")).isEqualTo("false");
      db.assertFails("23505", "insert into customer(full_name) values ('Alan')");
    }

    run(liquibase -> liquibase.rollback(4, ""));
    try (TestDatabase db = TestDatabase.onDisk(directory)) {
      db.assertFails("42P01", "select * from customer");
      assertThat(db.rows("select * from databasechangelog")).isEmpty();
    }
  }
}
