package io.atll.sql.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Table;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.parse.ParsedSql;
import io.atll.sql.parse.Parser;
import io.atll.sql.type.DataType;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.util.Litmus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinderTest {
  private static final Table ITEMS =
      table(
          10,
          "Items",
          Index.Kind.PRIMARY_KEY,
          0,
          Column.of("Id", DataType.INTEGER, false),
          Column.of("name", DataType.varchar(9), true).withDefault("'x'"),
          Column.of("day", DataType.DATE, true));
  private static final Table NOTES =
      table(
          20,
          "notes",
          Index.Kind.ROW_ID,
          2,
          Column.of("id", DataType.INTEGER, false),
          Column.of("text", DataType.VARCHAR, true));

  private final Binder binder =
      new Binder(Catalog.of(List.of(), List.of()).with(ITEMS).with(NOTES), "public");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select 1, null, 'a' || ? where ? is null",
        "select distinct name from items order by 1 desc limit ? offset 2",
        "select * from items full join notes using (id) where id > 1 order by id",
        "select id, name, count(*), (select max(text) from notes where id = i.id + count(i.id)) from"
            + " items i group by id having sum(id) > 1",
        "select id + 1, grouping(name), string_agg(name, ',' order by day) filter (where id > 0) from"
            + " items group by rollup (items.id + 1, name)",
        "select sum(id) over w, rank() over (order by count(*)) from items group by id window w as"
            + " (order by id rows between 1 preceding and unbounded following) qualify id > 0",
        "select * from items i left join lateral (select * from notes where id = i.id) n on text = name",
        "select * from items i join notes n on exists (select 1 where i.id = n.id)",
        "select 1 from items where (id, name) in (select * from notes) and id > all (values (1.5))",
        "with recursive n(i) as (select 1 union all select i * 1.5 from n limit 3) table n",
        "select id from items union select 1.5 except values (null) order by 1",
        "select name from items order by day for update",
        "insert into items (id) values (1), (?) on conflict (id) do update set name = excluded.name",
        "insert into notes select id, name from items returning *, id + 1",
        "update notes set text = name from items where items.id = notes.id returning text",
        "with old as (select 1 id) delete from notes using old where old.id = notes.id",
        "merge into items using notes n on items.id = n.id when matched and text = '' then delete when"
            + " matched then update set name = text when not matched then insert (id) values (id)"
      })
  void makesAlgebraThatCalciteFindsValid(String sql) {
    requireValid(bind(sql).source());
  }

  @Test
  void aVariableIsListedByTheOperatorWhoseInputItIs() {
    String sql = "select (select text from notes where id = i.id) from items i where day is null";
    assertThat(RelOptUtil.toString(bind(sql).source(), SqlExplainLevel.EXPPLAN_ATTRIBUTES))
        .startsWith("LogicalProject(variablesSet=[[$cor0]]")
        .contains("LogicalFilter(condition=[=($0, $cor0.column1)])")
        .contains("LogicalFilter(condition=[IS NULL($2)])");
  }

  @Test
  void labelsAreAliasesDeclaredNamesOrText() {
    List<ResultColumn> columns =
        bind("select ID, name as \"A b\", id  + 1, n.* from ITEMS left join notes n using (id)")
            .columns();
    assertThat(columns)
        .extracting(ResultColumn::label)
        .containsExactly("Id", "A b", "id  + 1", "id", "text");
    assertThat(columns)
        .extracting(ResultColumn::nullable)
        .containsExactly(false, true, false, true, true);
    assertThat(columns.get(1).origin())
        .isEqualTo(new ResultColumn.Origin(ITEMS.name(), ITEMS.column(1)));
    assertThat(columns.get(2).origin()).isNull();
  }

  @Test
  void aParameterIsDescribedByWhatItMeets() {
    String sql =
        "select ?, ? + id from items where day between ? and ? and ? and id in (?) limit ?";
    assertThat(binder.describe(Parser.parse(sql)).parameterTypes())
        .containsExactly(
            DataType.VARCHAR,
            DataType.INTEGER,
            DataType.DATE,
            DataType.DATE,
            DataType.BOOLEAN,
            DataType.INTEGER,
            DataType.BIGINT);
  }

  @Test
  void onlyWholeValuesAreStoredParameters() {
    bind("insert into items (day, id) values (?, ? + 1)");
    assertThat(binder.storedParameters()).containsOnlyKeys(0).containsValue(ITEMS.column(2));
  }

  @Test
  void aViewKeepsItsStarsWrittenOut() {
    Binder.StoredQuery view = binder.view("select n . *,\n count(*) over (), * from notes n");
    assertThat(view.sql())
        .isEqualTo(
            "select n . \"id\", \"n\".\"text\",\n"
                + " count(*) over (), \"n\".\"id\", \"n\".\"text\" from notes n");
    assertThat(view.dependencies()).containsExactly(NOTES.id());
  }

  @Test
  void aCheckSeesOnlyItsRow() {
    assertThat(binder.check(ITEMS, "items.id > 0")).hasToString(">($0, 0)");
    assertThatThrownBy(() -> binder.check(ITEMS, "id in (select 1)"))
        .hasMessageStartingWith("A subquery is not allowed in a check");
    assertThatThrownBy(() -> binder.check(ITEMS, "sum(id) > 0"))
        .hasMessageStartingWith("An aggregate is not allowed");
  }

  private BoundStatement bind(String sql) {
    ParsedSql parsed = Parser.parse(sql);
    return binder.bind(
        (DataStatement) parsed.statement(),
        Collections.nCopies(parsed.parameterCount(), DataType.INTEGER));
  }

  private static void requireValid(RelNode rel) {
    assertThat(rel.isValid(Litmus.THROW, null)).isTrue();
    rel.getInputs().forEach(BinderTest::requireValid);
  }

  private static Table table(long id, String name, Index.Kind kind, int key, Column... columns) {
    Index primary = new Index(id + 1, name + "_key", kind, List.of(new Index.Part(key, false)));
    return new Table(
        id,
        new QualifiedName("public", name),
        List.of(columns),
        List.of(primary),
        List.of(),
        List.of(),
        columns.length,
        null);
  }
}
