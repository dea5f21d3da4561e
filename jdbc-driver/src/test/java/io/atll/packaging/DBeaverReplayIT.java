package io.atll.packaging;

import static io.atll.testing.TestDatabase.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.BackgroundCall;
import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Replays the calls of DBeaver's generic driver, as read from its source, on the self-contained
 * jar. As in DBeaver, the jar's parent loader is asked first for every class, and the context
 * loader is the jar's only inside {@code connect}.
 */
@Timeout(180)
class DBeaverReplayIT {
  private static final ClassLoader TEST_LOADER = DBeaverReplayIT.class.getClassLoader();
  private static final HostLoader HOST = new HostLoader();
  private static URLClassLoader loader;
  private static Driver driver;

  private Connection connection;

  /** Stands for any other version of any library: it notes what is asked of it, and has nothing. */
  private static final class HostLoader extends ClassLoader {
    final Set<String> libraryClassesAsked = ConcurrentHashMap.newKeySet();

    HostLoader() {
      super(ClassLoader.getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!name.startsWith("io.atll.")) {
        libraryClassesAsked.add(name);
      }
      throw new ClassNotFoundException(name);
    }
  }

  @BeforeAll
  static void loadDriver() throws Exception {
    Thread.currentThread().setContextClassLoader(HOST);
    loader = SelfContainedJar.loader(HOST);
    driver = SelfContainedJar.driver(loader);
    Thread.currentThread().setContextClassLoader(TEST_LOADER);
  }

  @AfterAll
  static void usedNoLibraryOfTheHost() throws IOException {
    loader.close();
    assertThat(HOST.libraryClassesAsked).isEmpty();
  }

  @BeforeEach
  void connect(@TempDir Path directory) throws SQLException {
    String url = TestDatabase.url(directory);
    assertThat(driver.acceptsURL(url)).isTrue();
    assertThat(driver.getPropertyInfo(url, new Properties())).isNotEmpty();
    Thread.currentThread().setContextClassLoader(loader);
    connection = driver.connect(url, new Properties());
    Thread.currentThread().setContextClassLoader(HOST);
    connection.setAutoCommit(true);
    for (String piece :
        List.of(
            "create table maker(id int primary key)",
            "create table item(id serial primary key, name text default 'new', price decimal(8,2), day date, maker int references maker)",
            "create index by_name on item(name)",
            "insert into item(name, price) values ('żółw 東京', 5), ('b', 6), ('c', 7)")) {
      try (Statement statement = connection.createStatement()) {
        statement.setMaxRows(1);
        assertThat(statement.execute(piece)).isFalse();
        assertThat((Throwable) statement.getWarnings()).isNull();
      }
    }
  }

  @AfterEach
  void disconnectOnAnotherThread() throws Exception {
    FutureTask<Void> close =
        new FutureTask<>(
            () -> {
              connection.close();
              return null;
            });
    new Thread(close).start();
    Thread.currentThread().setContextClassLoader(TEST_LOADER);
    close.get();
  }

  @Test
  void connectsAndReadsTheDialect() throws Exception {
    assertThat(connection.getCatalog()).isNull();
    assertThat(connection.getSchema()).isEqualTo("public");
    assertThat(connection.isValid(10_000)).isTrue();
    DatabaseMetaData metadata = connection.getMetaData();
    for (Method question : DatabaseMetaData.class.getMethods()) {
      if (question.getParameterCount() == 0) {
        assertThat(question.invoke(metadata)).as(question.getName()).isNotNull();
      }
    }
    assertThat(metadata.isReadOnly()).isFalse();
    assertThat(text(metadata.getTypeInfo(), "TYPE_NAME")).contains("INTEGER", "VARCHAR");
  }

  @Test
  void fillsTheNavigator() throws Exception {
    DatabaseMetaData metadata = connection.getMetaData();
    assertThat(text(metadata.getCatalogs())).isEmpty();
    assertThat(text(metadata.getSchemas(null, "%"), "TABLE_SCHEM")).contains("public", "sys");
    assertThat(text(metadata.getTables(null, "public", "%", null), "TABLE_NAME", "TABLE_TYPE"))
        .containsExactly("item|TABLE", "maker|TABLE");
    assertThat(
            text(
                metadata.getColumns(null, "public", "item", "%"),
                "COLUMN_NAME",
                "TYPE_NAME",
                "COLUMN_DEF",
                "IS_AUTOINCREMENT"))
        .startsWith("id|INTEGER|NULL|YES", "name|VARCHAR|'new'|NO");
    assertThat(
            text(
                metadata.getPrimaryKeys(null, "public", "%"),
                "TABLE_NAME",
                "COLUMN_NAME",
                "KEY_SEQ"))
        .containsExactly("item|id|1", "maker|id|1");
    assertThat(text(metadata.getImportedKeys(null, "public", "item"), "PKTABLE_NAME"))
        .containsExactly("maker");
    assertThat(text(metadata.getExportedKeys(null, "public", "maker"), "FKCOLUMN_NAME"))
        .containsExactly("maker");
    assertThat(
            text(
                metadata.getIndexInfo(null, "public", "item", false, true),
                "INDEX_NAME",
                "NON_UNIQUE",
                "TYPE"))
        .contains("by_name|true|3");
    assertThat(text(metadata.getFunctions(null, "sys", "%"), "FUNCTION_NAME")).contains("compact");
    assertThat(text(metadata.getProcedures(null, "sys", "%"), "PROCEDURE_NAME"))
        .contains("compact");
    assertThat(text(metadata.getFunctionColumns(null, "sys", "compact_slot", "%"))).hasSize(2);
  }

  @Test
  void viewsAPageOfData() throws Exception {
    try (Statement statement =
        connection.createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY)) {
      statement.setMaxRows(2);
      assertThat(statement.execute("SELECT * FROM public.item WHERE name <> '😀' ORDER BY price"))
          .isTrue();
      ResultSet rows = statement.getResultSet();
      ResultSetMetaData columns = rows.getMetaData();
      assertThat(
              List.of(columns.getSchemaName(2), columns.getTableName(2), columns.getColumnName(2)))
          .containsExactly("public", "item", "name");
      assertThat(columns.isWritable(2) && columns.isAutoIncrement(1)).isTrue();
      assertThat(rows.next()).isTrue();
      assertThat(
              Arrays.asList(rows.getLong(1), rows.getObject(2), rows.getObject(3), rows.getDate(4)))
          .containsExactly(1L, "żółw 東京", new BigDecimal("5.00"), null);
      assertThat(text(rows)).hasSize(1);
    }
    assertThat(text(connection.prepareStatement("SELECT COUNT(*) FROM public.item").executeQuery()))
        .containsExactly("3");
  }

  @Test
  void editsRows() throws Exception {
    PreparedStatement update =
        connection.prepareStatement("UPDATE public.item\n\tSET price=?,day=?\n\tWHERE id=?");
    update.setDouble(1, 9.99);
    update.setString(2, "2024-02-29");
    update.setLong(3, 2);
    assertChangesOneRow(update);

    PreparedStatement delete = connection.prepareStatement("DELETE FROM public.item\n\tWHERE id=?");
    delete.setLong(1, 1);
    assertChangesOneRow(delete);

    PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO public.item (name,price)\n\tVALUES (DEFAULT,?)",
            Statement.RETURN_GENERATED_KEYS);
    insert.setNull(1, Types.DECIMAL);
    assertChangesOneRow(insert);
    assertThat(text(insert.getGeneratedKeys(), "id")).containsExactly("4");

    assertThat(
            text(
                connection
                    .createStatement()
                    .executeQuery("SELECT id, name, price, day FROM public.item ORDER BY id")))
        .containsExactly("2|b|9.99|2024-02-29", "3|c|7.00|NULL", "4|new|NULL|NULL");
  }

  private static void assertChangesOneRow(PreparedStatement statement) throws SQLException {
    assertThat(statement.execute()).isFalse();
    assertThat(statement.getLargeUpdateCount()).isEqualTo(1);
  }

  @Test
  void cancelsInsideExecute() throws Exception {
    BackgroundCall.createNumbers(connection);
    Statement statement = connection.createStatement();
    BackgroundCall query =
        BackgroundCall.untilExecuting(() -> statement.execute(BackgroundCall.ENDLESS_QUERY));
    statement.cancel();
    query.assertFails("57014");
    assertThat(connection.isValid(10_000)).isTrue();
  }

  @Test
  void callsACompactionRoutine() throws Exception {
    Statement statement = connection.createStatement();
    statement.setMaxRows(200);
    assertThat(statement.execute("CALL sys.compact('item')")).isTrue();
    assertThat(text(statement.getResultSet())).hasSize(1);
    assertThat(
            text(
                statement.executeQuery(
                    "SELECT max(run_count) FROM sys.lsm_stats WHERE table_name = 'item'")))
        .containsExactly("1");
  }
}
