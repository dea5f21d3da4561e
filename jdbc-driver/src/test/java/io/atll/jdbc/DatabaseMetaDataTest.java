package io.atll.jdbc;

import static io.atll.testing.TestDatabase.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseMetaDataTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  private final Connection connection = db.connection();
  private DatabaseMetaData metadata;

  @BeforeEach
  void createSchema() throws SQLException {
    db.execute(
        "create schema Shop",
        "create table shop.A_C(region int, id int, code varchar(5) not null default 'x', constraint pk primary key (region, id), constraint one_code unique (code))",
        "create table shop.ABC(n serial, region int, owner int, price decimal(8,2), constraint fk foreign key (region, owner) references shop.a_c on delete cascade)",
        "create index by_price on shop.abc(price desc, n)",
        "create view shop.cheap as select price from shop.abc");
    metadata = connection.getMetaData();
  }

  @Test
  void listsSchemasAndTables() throws Exception {
    assertThat(text(metadata.getCatalogs())).isEmpty();
    assertThat(text(metadata.getSchemas(), "TABLE_SCHEM"))
        .containsExactly("Shop", "information_schema", "public", "sys");
    assertThat(text(metadata.getTables(null, "SHOP", "%", null), "TABLE_NAME", "TABLE_TYPE"))
        .containsExactly("ABC|TABLE", "A_C|TABLE", "cheap|VIEW");
    assertThat(text(metadata.getTables("", null, null, new String[] {"VIEW"}), "TABLE_NAME"))
        .containsExactly("cheap");
    assertThat(text(metadata.getTables(null, "sys", "lsm%", null), "TABLE_TYPE"))
        .containsExactly("SYSTEM TABLE");
    assertThat(text(metadata.getTables("other", null, null, null))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "a_c, ABC A_C",
    "a\\_c, A_C",
    "%c, ABC A_C",
    "%c%p, cheap",
    "a%%_c%, ABC A_C",
    "____, ''",
    "a\\%, ''",
    "a\\, ''",
    "a.c, ''",
    "'', ''"
  })
  void patternsHaveWildcardsAndAnEscape(String pattern, String expected) throws SQLException {
    assertThat(
            String.join(" ", text(metadata.getTables(null, "shop", pattern, null), "TABLE_NAME")))
        .isEqualTo(expected);
  }

  @Test
  void listsColumns() throws Exception {
    assertThat(text(metadata.getColumns(null, "shop", "a\\_c", "c%")))
        .containsExactly(
            "NULL|Shop|A_C|code|12|VARCHAR|5|NULL|NULL|NULL|0|NULL|'x'|NULL|NULL|20|3|NO|NULL|NULL|NULL|NULL|NO|NO");
    assertThat(
            text(
                metadata.getColumns(null, null, "abc", null),
                "COLUMN_NAME",
                "COLUMN_SIZE",
                "DECIMAL_DIGITS",
                "IS_AUTOINCREMENT"))
        .containsExactly("n|10|0|YES", "region|10|0|NO", "owner|10|0|NO", "price|8|2|NO");
  }

  @Test
  void listsKeysAndIndexes() throws Exception {
    assertThat(text(metadata.getPrimaryKeys(null, "shop", "a_c")))
        .containsExactly("NULL|Shop|A_C|id|2|pk", "NULL|Shop|A_C|region|1|pk");
    assertThat(text(metadata.getPrimaryKeys(null, "shop", "abc"))).isEmpty();
    assertThat(text(metadata.getBestRowIdentifier(null, "shop", "a_c", 0, true), "COLUMN_NAME"))
        .containsExactly("region", "id");
    assertThat(
            text(
                metadata.getIndexInfo(null, "shop", "a_c", true, true),
                "INDEX_NAME",
                "COLUMN_NAME"))
        .containsExactly("pk|region", "pk|id", "one_code|code");
    assertThat(
            text(
                metadata.getIndexInfo(null, "shop", "abc", false, true),
                "INDEX_NAME",
                "NON_UNIQUE",
                "COLUMN_NAME",
                "ASC_OR_DESC"))
        .containsSequence("by_price|true|price|D", "by_price|true|n|A")
        .noneMatch(row -> row.contains("rowid"));

    List<String> foreignKey =
        List.of(
            "NULL|Shop|A_C|region|NULL|Shop|ABC|region|1|3|0|fk|pk|7",
            "NULL|Shop|A_C|id|NULL|Shop|ABC|owner|2|3|0|fk|pk|7");
    assertThat(text(metadata.getImportedKeys(null, "shop", "abc"))).isEqualTo(foreignKey);
    assertThat(text(metadata.getExportedKeys(null, "shop", "a_c"))).isEqualTo(foreignKey);
    assertThat(text(metadata.getCrossReference(null, null, "a_c", null, null, "abc")))
        .isEqualTo(foreignKey);
    assertThat(text(metadata.getExportedKeys(null, "shop", "abc"))).isEmpty();
  }

  @Test
  void listsRoutines() throws Exception {
    assertThat(text(metadata.getProcedures(null, "sys", "compact"), "PROCEDURE_NAME"))
        .containsExactly("compact");
    assertThat(text(metadata.getFunctions(null, "public", "%"))).isEmpty();
    assertThat(
            text(
                metadata.getProcedureColumns(null, null, "set_option", null),
                "ORDINAL_POSITION",
                "COLUMN_TYPE"))
        .containsExactly("0|5", "1|1", "2|1");
    assertThat(
            text(
                metadata.getFunctionColumns(null, null, "flush", null), "COLUMN_TYPE", "TYPE_NAME"))
        .containsExactly("4|VARCHAR");
  }

  @Test
  void seesItsOwnUncommittedTables() throws Exception {
    connection.setAutoCommit(false);
    db.execute("create table fresh(a int)");
    assertThat(text(metadata.getTables(null, null, "fresh", null))).hasSize(1);
    connection.rollback();
    assertThat(text(metadata.getTables(null, null, "fresh", null))).isEmpty();
  }

  @Test
  void everyListedTypeMakesAColumnOfThatType() throws Exception {
    List<String> types = text(metadata.getTypeInfo(), "TYPE_NAME", "DATA_TYPE");
    assertThat(types).hasSize(16);
    for (String type : types) {
      db.execute("create table probe(v " + type.substring(0, type.indexOf('|')) + ")");
      assertThat(text(metadata.getColumns(null, null, "probe", null), "TYPE_NAME", "DATA_TYPE"))
          .containsExactly(type);
      db.execute("drop table probe");
    }
  }

  @Test
  void statedNameLengthIsTheLimit() throws SQLException {
    String longest = "n".repeat(metadata.getMaxTableNameLength());
    db.execute("create table " + longest + "(a int)");
    db.assertFails("54", "create table " + longest + "n(a int)");
  }

  @Test
  void listsFunctionsByCategory() throws Exception {
    assertThat(metadata.getNumericFunctions().split(",", -1)).contains("ABS", "MOD");
    assertThat(metadata.getStringFunctions().split(",", -1)).contains("UCASE", "LOCATE");
    assertThat(metadata.getSystemFunctions().split(",", -1)).contains("IFNULL");
    assertThat(metadata.getTimeDateFunctions().split(",", -1)).contains("NOW", "YEAR");
  }

  @Test
  void everyListedKeywordNeedsQuotes() throws Exception {
    assertThat(metadata.getSQLKeywords().split(",", -1))
        .contains("LIMIT")
        .allSatisfy(word -> db.assertFails("42601", "create table " + word + "(a int)"));
  }

  /** H2 is an independent reading of the specification's column lists. */
  @Test
  void everyListingHasTheSpecifiedColumns() throws Exception {
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:")) {
      for (Method method : DatabaseMetaData.class.getMethods()) {
        // H2 adds a column of its own to the client information.
        if (method.getReturnType() == ResultSet.class
            && !method.getName().equals("getClientInfoProperties")) {
          List<String> ours = columns(method, metadata);
          List<String> theirs = columns(method, h2.getMetaData());
          assertThat(ours)
              .as(method.getName())
              .zipSatisfy(theirs, (our, their) -> assertThat(our).startsWith(their));
        }
      }
    }
  }

  private static List<String> columns(Method listing, DatabaseMetaData source) throws Exception {
    Map<Class<?>, Object> samples = Map.of(String.class, "x", int.class, 0, boolean.class, false);
    Object[] arguments = Arrays.stream(listing.getParameterTypes()).map(samples::get).toArray();
    ResultSetMetaData columns = ((ResultSet) listing.invoke(source, arguments)).getMetaData();
    List<String> described = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      // H2 leaves some columns that are always null without a type.
      int type = columns.getColumnType(i);
      described.add(
          columns.getColumnLabel(i) + ":" + (type == Types.NULL ? "" : JDBCType.valueOf(type)));
    }
    return described;
  }
}
