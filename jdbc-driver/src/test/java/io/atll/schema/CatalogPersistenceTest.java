package io.atll.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogPersistenceTest {
  private static final String DEFINITIONS = "select sql from sys.definitions order by position";

  /** Something of everything that the catalog stores. */
  private static final String[] SCHEMA = {
    "create schema \"Odd \"\"one\"",
    "create sequence down start with -3 increment by -2 minvalue -9 maxvalue 5 cycle",
    "create table p(id int generated always as identity (start with 7) primary key, \"select\" text)",
    "create unique index by_name on p(\"select\" desc)",
    """
    create table "Odd ""one".c(
      a bigint, b decimal(9,2) default (1 + 1) not null check (b > 0), gone int,
      name text references p("select") on delete set null on update cascade,
      primary key (b desc, a), unique (a, name))""",
    "alter table \"Odd \"\"one\".c drop column gone, add column made timestamp(3) default '2024-01-02'",
    "create view late as select 1 as id",
    "create view early as select id from late",
    "create view base as select * from p",
    "create or replace view late as select id from base",
    "set schema \"Odd \"\"one\"",
    "create view public.across(x) as select a from c",
    "set schema public",
    "comment on schema public is 'it''s ours'",
    "comment on table p is 'parents'",
    "comment on column early.id is 'a key'",
    "insert into p(\"select\") values ('x'), ('y')",
    "select nextval('down')",
    "analyze"
  };

  @TempDir Path directory;

  @Test
  void theCatalogIsTheSameAfterReopening() {
    List<String> before;
    try (TestDatabase db = TestDatabase.onDisk(directory)) {
      db.execute(SCHEMA);
      db.execute("begin", "create table undone(a serial)", "insert into undone default values");
      db.execute("drop view across", "rollback");
      before = db.rows(DEFINITIONS);
    }
    try (TestDatabase db = TestDatabase.onDisk(directory, "mode=ro")) {
      assertThat(db.rows(DEFINITIONS)).isEqualTo(before);
      assertThat(db.rows("select * from early order by id")).containsExactly("7", "8");
      db.assertFails("25006", "create table t(a int)");
      db.assertFails("25006", "select nextval('down')");
    }
  }

  @Test
  void theDefinitionsRecreateTheCatalog() {
    try (TestDatabase db = TestDatabase.inMemory();
        TestDatabase copy = TestDatabase.inMemory()) {
      db.execute(SCHEMA);
      db.rows(DEFINITIONS).forEach(copy::execute);
      assertThat(copy.rows(DEFINITIONS)).isEqualTo(db.rows(DEFINITIONS));
      for (String table :
          db.rows(
              "select table_name from information_schema.tables where table_schema = 'information_schema'")) {
        String everything = "select * from information_schema." + table;
        assertThat(copy.rows(everything))
            .isNotEmpty()
            .containsExactlyInAnyOrderElementsOf(db.rows(everything));
      }
    }
  }

  @Test
  void aCleanCloseLeavesNoGap() {
    for (int expected = 1; expected <= 3; expected++) {
      try (TestDatabase db = TestDatabase.onDisk(directory)) {
        db.execute("create sequence if not exists s", "create table if not exists t(id serial)");
        assertThat(db.number("select nextval('s')")).isEqualTo(expected);
        assertThat(db.number("insert into t default values returning id")).isEqualTo(expected);
        assertThat(db.number("select count(*) from t")).isEqualTo(expected);
      }
    }
  }

  @Test
  void aNewRowDoesNotHideOneThatASnapshotStillHas() {
    try (TestDatabase db = TestDatabase.onDisk(directory)) {
      db.execute("create table t(a int)", "insert into t values (1), (2)");
    }
    try (TestDatabase db = TestDatabase.onDisk(directory);
        TestDatabase other = db.another()) {
      db.execute("start transaction isolation level repeatable read", "select * from t");
      other.execute("delete from t where a = 2");
      db.execute("insert into t values (3)");
      assertThat(db.rows("select a from t order by a")).containsExactly("1", "2", "3");
    }
  }

  @Test
  void aCrashRepeatsNoValue() throws IOException {
    Path live = directory.resolve("live");
    Path crashed = directory.resolve("crashed");
    try (TestDatabase db = TestDatabase.onDisk(live);
        TestDatabase unfinished = db.another()) {
      db.execute("create sequence s", "create table t(id serial primary key)");
      for (int i = 0; i < 100; i++) {
        db.execute("select nextval('s')");
      }
      db.execute("insert into t values (5000)", "delete from t");
      unfinished.execute("begin", "create table never(id serial)", "insert into never values (77)");
      Crashes.copyOpenDatabase(live, crashed);
    }
    try (TestDatabase db = TestDatabase.onDisk(crashed)) {
      assertThat(db.number("select nextval('s')")).isGreaterThan(100);
      assertThat(db.number("insert into t default values returning id")).isGreaterThan(5000);
      db.execute("create table fresh(id serial)");
      assertThat(db.number("insert into fresh default values returning id")).isEqualTo(1);
    }
  }
}
