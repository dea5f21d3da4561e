package io.atll.jdbc;

import static io.atll.testing.TestDatabase.assertState;
import static io.atll.testing.TestDatabase.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest {
  @TempDir Path directory;

  @Test
  void driverManagerFindsTheDriverAndRowsOutliveTheConnection() throws Exception {
    String url = "jdbc:atll:" + directory.resolve("a b+c%20/shop");
    try (Connection connection = DriverManager.getConnection(url, "anyone", "anything")) {
      connection.createStatement().execute("create table t(a int); insert into t values (7)");
    }
    assertThat(directory.resolve("a b+c%20/shop")).isDirectory();
    try (Connection connection = new AtllDataSource(url + "?mode=ro&user=x").getConnection()) {
      assertThat(text(connection.createStatement().executeQuery("select a from t")))
          .containsExactly("7");
      assertThat(connection.isReadOnly()).isTrue();
      assertThat(connection.getMetaData().isReadOnly()).isTrue();
    }
  }

  @Test
  void leavesOtherUrlsToOtherDrivers() throws Exception {
    assertThat(new AtllDriver().connect("jdbc:h2:mem:", new Properties())).isNull();
    assertState("08001", new AtllDataSource("jdbc:h2:mem:")::getConnection);
    assertState("08001", new AtllDataSource()::getConnection);
  }

  @Test
  void parsesOptions() throws Exception {
    assertThat(
            DatabaseUrl.parse("JDBC:ATLL:C:\\data?Sync=normal&&peak_windows=09%3A00-17:00&x=a+b=c"))
        .isEqualTo(
            new DatabaseUrl(
                "C:\\data", Map.of("sync", "normal", "peak_windows", "09:00-17:00", "x", "a+b=c")));
  }

  @Test
  void readsOtherDriversSpellingsOfAPath() throws SQLException {
    assertThat(DatabaseUrl.parse("jdbc:atll:file:./shop").location()).isEqualTo("./shop");
    assertThat(DatabaseUrl.parse("jdbc:atll:file:~/shop").location())
        .isEqualTo(System.getProperty("user.home") + "/shop");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "?sync=full",
        "mem:test",
        "tcp://localhost/shop",
        "shop;MODE=ro",
        ":memory:?sync",
        ":memory:?=full",
        ":memory:?sync=%",
        ":memory:?sync=full&SYNC=normal"
      })
  void refusesMalformedUrls(String rest) {
    assertThat(
            (Throwable)
                assertState("08001", () -> DriverManager.getConnection("jdbc:atll:" + rest)))
        .isInstanceOf(SQLNonTransientConnectionException.class);
  }

  @Test
  void unknownUrlOptionNamesTheNearest() throws Exception {
    assertThatThrownBy(() -> DriverManager.getConnection("jdbc:atll::memory:?cache_sise=8MB"))
        .hasMessageContaining("cache_size");
  }

  @Test
  void propertiesGiveKnownOptionsAndTheUrlWins() throws Exception {
    Properties properties = new Properties();
    properties.putAll(Map.of("k_global", 6, "heat_alpha", "0.5", "ApplicationName", "a tool"));
    try (Connection connection =
        DriverManager.getConnection("jdbc:atll::memory:?heat_alpha=0.25", properties)) {
      assertThat(
              text(
                  connection
                      .createStatement()
                      .executeQuery(
                          "select value from sys.settings where name in ('k_global', 'heat_alpha') order by name")))
          .containsExactly("0.25", "6");
    }
  }

  @Test
  void describesItsOptions() throws Exception {
    DriverPropertyInfo[] options =
        new AtllDriver().getPropertyInfo("jdbc:atll:shop?sync=normal", null);
    assertThat(options).extracting(option -> option.name).contains("mode", "cache_size");
    assertThat(options)
        .filteredOn(option -> option.name.equals("sync"))
        .singleElement()
        .satisfies(
            sync -> {
              assertThat(sync.value).isEqualTo("normal");
              assertThat(sync.description).contains("full", "normal");
            });
  }
}
