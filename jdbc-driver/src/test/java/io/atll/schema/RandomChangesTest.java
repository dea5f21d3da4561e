package io.atll.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random writes and schema changes on tables tied by foreign keys. Whatever succeeds leaves indexes
 * and keys whole, whatever fails leaves no trace, and a schema change alters no value.
 */
class RandomChangesTest {
  private static final String CONTENTS =
      "select 'p', id, u, n from p union all select 'c', pid, k, u from c union all select 's', id, parent, 0 from s order by 1, 2, 3, 4";

  private static final String[] ACTIONS = {
    "cascade", "cascade", "set null", "set default", "no action", "restrict"
  };

  private static final String[] WRITES = {
    "insert into p(id, u, n) values (#, #, #), (#, null, #)",
    "insert or ignore into p(id, u, n) values (#, #, #), (#, #, null)",
    "insert or replace into p(id, u, n) values (#, #, #)",
    "insert into p(id, u, n) values (#, #, #), (#, #, #) on conflict (u) do update set id = excluded.id",
    "insert or ignore into c(pid, k, u) select id, #, u from p where id < #",
    "insert or ignore into s(id, parent) values (#, null), (#, #)",
    "update p set id = id + 1 where id > #",
    "update p set id = 9 - id, u = 9 - u",
    "update p set u = n, n = u where id <> #",
    "update c set k = k - 1, u = null where pid > #",
    "update c set pid = # where k = #",
    "update s set id = 9 - id",
    "update s set parent = # where id < #",
    "delete from p where id = # or n = #",
    "delete from s where id = #",
    "delete from c where k = #",
    """
    merge into p using (values (#), (10 + #)) v(id) on p.id = v.id
    when matched and n > # then delete when matched then update set id = p.id - 1
    when not matched then insert (id) values (v.id)"""
  };

  private static final String[] SCHEMA_CHANGES = {
    "create index i# on p(n desc, u)",
    "create index i# on c(u)",
    "create index i# on s(parent, id desc)",
    "create unique index i# on c(k, u)",
    "drop index i#",
    "alter table p add column x# int default #",
    "alter table c add column x# text",
    "alter table p drop column x#",
    "alter table c drop column x#",
    "alter table p alter column id type decimal(2#, 0)",
    "alter table p alter column id type int",
    "alter table c alter column u type smallint",
    "alter table c drop primary key",
    "alter table c add primary key (k desc, pid)",
    "analyze"
  };

  static IntStream seeds() {
    return IntStream.range(0, Boolean.getBoolean("atll.long") ? 100 : 2);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void tablesStayWhole(int seed) {
    Random random = new Random(seed);
    try (TestDatabase db = TestDatabase.inMemory()) {
      db.execute(
          "create table p(x0 int, id int primary key, u int unique, n int)",
          "create table c(x0 int, pid int default 1 references p %s, k int, u int references p(u) %s, primary key (pid, k))"
              .formatted(actions(random), actions(random)),
          "create table s(id int primary key references p %s, parent int references s %s)"
              .formatted(actions(random), actions(random)));
      List<String> history = new ArrayList<>();
      int changes = 0;
      for (int step = 0; step < 25; step++) {
        List<String> atStart = db.rows(CONTENTS);
        db.execute("begin");
        for (int i = 0; i < 8; i++) {
          boolean write = random.nextInt(5) > 0;
          String sql = fill(write ? WRITES : SCHEMA_CHANGES, random);
          history.add(sql);
          List<String> before = db.rows(CONTENTS);
          if (succeeds(db, sql) && write) {
            changes += before.equals(db.rows(CONTENTS)) ? 0 : 1;
          } else {
            assertThat(db.rows(CONTENTS)).as("%s", history).isEqualTo(before);
          }
        }
        boolean commit = random.nextInt(5) > 0;
        List<String> expected = commit ? db.rows(CONTENTS) : atStart;
        db.execute(commit ? "commit" : "rollback");
        assertThat(db.rows(CONTENTS)).as("%s", history).isEqualTo(expected);
        assertThat(db.value("select sys.integrity_check()")).as("%s", history).isEqualTo("ok");
      }
      assertThat(changes).isGreaterThan(10);
    }
  }

  private static boolean succeeds(TestDatabase db, String sql) {
    try {
      db.execute(sql);
      return true;
    } catch (TestDatabase.Failure failure) {
      assertThat(failure.state())
          .as("%s", failure)
          .isIn("23502", "23503", "23505", "42701", "42703", "42704", "42P07", "42P16");
      return false;
    }
  }

  private static String actions(Random random) {
    return "on delete %s on update %s"
        .formatted(
            ACTIONS[random.nextInt(ACTIONS.length)], ACTIONS[random.nextInt(ACTIONS.length)]);
  }

  private static String fill(String[] templates, Random random) {
    StringBuilder sql = new StringBuilder();
    for (char c : templates[random.nextInt(templates.length)].toCharArray()) {
      sql.append(c == '#' ? (char) ('0' + random.nextInt(10)) : c);
    }
    return sql.toString();
  }
}
