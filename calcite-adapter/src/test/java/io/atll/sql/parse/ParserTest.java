package io.atll.sql.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.sql.parse.ConstraintDefinition.Action;
import io.atll.sql.parse.Control.IsolationLevel;
import io.atll.sql.parse.Control.TransactionMode;
import io.atll.sql.parse.generated.Grammar;
import io.atll.sql.type.DataType;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParserTest {
  @Test
  void everyWordThatIsNotReservedCanNameATableAndAColumn() {
    for (String word : List.of(Grammar.NON_RESERVED.split(" "))) {
      for (String sql :
          List.of(
              "create table #(# int, unique (#))",
              "select #, #.#, # + 1, f(#), # as # from # where # = # group by # order by #",
              "select 1 from s.# as #, # join t on # in (#)",
              "insert into #(#) values (#) returning #",
              "update # set # = # where # is null")) {
        assertThat(Parser.parse(sql.replace("#", word)).parameterCount()).isZero();
      }
      assertThat(Parser.quoteIfNeeded(word)).isEqualTo(word);
    }
  }

  @Test
  void everyReservedWordNeedsQuotes() {
    assertThat(Parser.RESERVED_WORDS).isSorted();
    for (String word : Parser.RESERVED_WORDS) {
      assertThatThrownBy(() -> Parser.name(word)).hasMessageContaining("reserved word " + word);
      assertThat(Parser.name(Parser.quoteIfNeeded(word)).name()).isEqualTo(word);
    }
  }

  @Test
  void aTableKeepsTheTextOfItsDefaultsAndChecks() {
    DdlStatement.CreateTable table =
        (DdlStatement.CreateTable)
            parse(
                """
                create table if not exists s.t(
                  id bigserial primary key,
                  n int default 1 /* c */ + 2 not null check ( n > 0 -- c
                  ),
                  constraint up foreign key (n) references t on update set null)""");
    assertThat(table.name()).hasToString("s.t");
    assertThat(table.columns().get(0).type()).isEqualTo(DataType.BIGINT);
    assertThat(table.columns().get(0).identity()).isEqualTo(ColumnDefinition.Identity.BY_DEFAULT);
    assertThat(table.columns().get(1).notNull()).isTrue();
    assertThat(table.columns().get(1).defaultValue().text()).isEqualTo("1 /* c */ + 2");
    assertThat(((ConstraintDefinition.Check) table.constraints().get(1)).condition().text())
        .isEqualTo("n > 0");
    ConstraintDefinition.ForeignKey key =
        (ConstraintDefinition.ForeignKey) table.constraints().get(2);
    assertThat(List.of(key.onDelete(), key.onUpdate()))
        .containsExactly(Action.NO_ACTION, Action.SET_NULL);
  }

  @Test
  void settings() {
    assertThat(parse("set session characteristics as transaction isolation level snapshot"))
        .isEqualTo(
            new Control.SetTransaction(
                new TransactionMode(IsolationLevel.REPEATABLE_READ, null), true));
    assertThat(parse("set time zone local")).isEqualTo(new Control.SetTimeZone(null));
    assertThat(((Control.SetOption) parse("set plan_cache to off")).value()).isEqualTo("off");
    assertThat(((Control.SetOption) parse("set lock_timeout = '5s'")).value()).isEqualTo("5s");
    assertThat(((Control.SetOption) parse("set lock_timeout 500")).value()).isEqualTo("500");
  }

  @Test
  void oneStatementAtATime() {
    assertThatThrownBy(() -> parse("commit; commit")).hasMessageStartingWith("Only one statement");
    assertThatThrownBy(() -> parse(" -- nothing")).hasMessageStartingWith("The statement is empty");
  }

  private static Statement parse(String sql) {
    return Parser.parse(sql).statement();
  }
}
