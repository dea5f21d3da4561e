package io.atll.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Who waits for whom, among writers of rows, of foreign keys and of the schema. */
class LockingTest {
  @RegisterExtension final TestDatabase first = TestDatabase.inMemory("lock_timeout=60s");
  @RegisterExtension final TestDatabase second = first.another();
  @RegisterExtension final TestDatabase third = first.another();

  @BeforeEach
  void createRows() {
    first.execute(
        "create table p(id int primary key, n int)",
        "create table c(id int primary key, pid int references p on delete cascade)",
        "insert into p values (1, 0), (2, 0), (3, 0)");
  }

  @Test
  void theRequestThatClosesACycleFailsAndTheOthersGoOn() {
    first.execute("begin", "update p set n = 1 where id = 1");
    second.execute("begin", "update p set n = 2 where id = 2");
    third.execute("begin", "update p set n = 3 where id = 3");
    Background one = Background.blocked(first, "update p set n = 1 where id = 2");
    Background two = Background.blocked(second, "update p set n = 2 where id = 3");
    assertThat(third.assertFails("40001", "update p set n = 3 where id = 1").getMessage())
        .contains("deadlock");
    two.join();
    second.execute("commit");
    one.join();
    first.execute("commit");
    assertThat(first.rows("select n from p order by id")).containsExactly("1", "1", "2");
  }

  @Test
  void aLoneStatementStepsOutOfADeadlockUnseen() {
    first.execute("begin", "update p set n = 1 where id = 3");
    third.execute("begin", "update p set n = 1 where id = 2");
    Background all = Background.blocked(second, "update p set n = n + 10");
    Background one = Background.blocked(first, "update p set n = 1 where id = 1");
    third.execute("commit");
    one.join();
    first.execute("commit");
    all.join();
    assertThat(first.rows("select n from p")).containsExactly("11", "11", "11");
  }

  @Test
  void aWaitThatTimesOutFailsOnlyItsStatement() {
    first.execute("begin", "update p set n = 1 where id = 2");
    second.execute("set lock_timeout = '10ms'", "begin", "update p set n = 5 where id = 3");
    assertThat(second.assertFails("55P03", "update p set n = n + 1").getMessage())
        .contains("a row of p");
    second.execute("commit");
    assertThat(second.rows("select n from p order by id")).containsExactly("0", "0", "5");
  }

  @Test
  void aWaitEndsOnCancelAndOnInterrupt() throws SQLException {
    first.execute("begin", "delete from p");
    try (Statement statement = second.connection().createStatement()) {
      Background cancelled =
          Background.blocked(
              () -> TestDatabase.assertState("57014", () -> statement.execute("delete from p")));
      statement.cancel();
      cancelled.join();
    }
    Background interrupted = Background.blocked(second, "delete from p");
    interrupted.interrupt();
    interrupted.assertFails("57014");
    first.execute("rollback");
    assertThat(second.update("delete from p")).isEqualTo(3);
  }

  @Test
  void aNewChildLetsItsParentChangeButNotGo() {
    first.execute("begin", "insert into c values (1, 1)");
    second.execute("update p set n = 7 where id = 1");
    third.execute("insert into c values (2, 1)");
    Background delete = Background.blocked(second, "delete from p where id = 1");
    first.execute("commit");
    delete.join();
    assertThat(first.rows("select * from c")).isEmpty();
  }

  @Test
  void aChildWaitsToLearnWhetherItsParentGoes() {
    first.execute("begin", "delete from p where id = 1");
    Background insert = Background.blocked(second, "insert into c values (1, 1)");
    first.execute("commit");
    insert.assertFails("23503");
  }

  @Test
  void aCascadeFindsAChildThatChangedItsKey() {
    first.execute("insert into c values (1, 1)", "begin", "update c set id = 9");
    Background delete = Background.blocked(second, "delete from p where id = 1");
    first.execute("commit");
    delete.join();
    assertThat(first.rows("select * from c")).isEmpty();
  }

  @Test
  void aCascadeSparesAChildThatLeftForAnotherParent() {
    first.execute("insert into c values (1, 1)", "begin", "update c set pid = 2");
    Background delete = Background.blocked(second, "delete from p where id = 1");
    first.execute("commit");
    delete.join();
    assertThat(first.rows("select * from c")).containsExactly("1|2");
  }

  @Test
  void aSnapshotDoesNotCascadeToAChildThatItCannotSee() {
    first.execute("start transaction isolation level repeatable read", "select * from c");
    second.execute("insert into c values (1, 1)");
    first.assertFails("40001", "delete from p where id = 1");
  }

  @Test
  void anIndexBuildWaitsForWritersAndLaterWritersUseTheIndex() {
    first.execute("begin", "insert into p values (4, 4)");
    Background build = Background.blocked(second, "create index by_n on p(n)");
    Background insert = Background.blocked(third, "insert into p values (5, 5)");
    first.execute("insert into p values (6, 6)", "commit");
    build.join();
    insert.join();
    assertThat(first.rows("select id from p where n > 0 order by n"))
        .containsExactly("4", "5", "6");
    assertThat(first.value("select sys.integrity_check()")).isEqualTo("ok");
  }

  @Test
  void aWriterGoesAheadOfWaitingDdlRatherThanDeadlock() {
    first.execute("create table other(id int primary key)", "begin", "insert into p values (4, 4)");
    third.execute("begin", "insert into other values (1)");
    Background build = Background.blocked(second, "create index by_n on p(n)");
    Background queued = Background.blocked(third, "insert into p values (5, 5)");
    Background closing = Background.blocked(first, "insert into other values (1)");
    queued.join();
    third.execute("rollback");
    closing.join();
    first.execute("commit");
    build.join();
  }

  @Test
  void readersDoNotWaitForDdlOrSeeIt() {
    first.execute(
        "begin", "drop table c", "alter table p drop column n", "create table fresh(id int)");
    assertThat(second.rows("select count(n) from p union all select count(*) from c"))
        .containsExactly("3", "0");
    second.assertFails("42P01", "select * from fresh");
    second.execute("create table unrelated(id int)");
    first.execute("commit");
    assertThat(first.rows("select * from fresh, unrelated")).isEmpty();
  }

  @Test
  void twoTransactionsCannotCreateOneName() {
    first.execute("begin", "create table fresh(a int)");
    Background rival = Background.blocked(second, "create table FRESH(b int)");
    Background lenient = Background.blocked(third, "create table if not exists fresh(c int)");
    first.execute("commit");
    rival.assertFails("42P07");
    lenient.join();
  }

  @Test
  void aWriteThatWaitedForDdlObeysTheNewSchema() {
    first.execute("create table late(pid int)", "insert into late values (1)");
    first.execute("begin", "alter table late add foreign key (pid) references p");
    Background delete = Background.blocked(second, "delete from p where id = 1");
    first.execute("commit");
    delete.assertFails("23503");
    first.execute("begin", "drop table late");
    Background insert = Background.blocked(second, "insert into late values (2)");
    first.execute("commit");
    insert.assertFails("42P01");
  }

  @Test
  void aSnapshotReadsItsOwnSchemaAndCannotWriteThroughIt() {
    first.execute(
        "create index old on p(n)",
        "start transaction isolation level repeatable read",
        "select * from p");
    second.execute("drop index old", "truncate table p cascade", "alter table p drop column n");
    assertThat(first.number("select count(*) from p where n = 0")).isEqualTo(3);
    first.assertFails("40001", "insert into p values (4, 4)");
  }

  @Test
  void aSnapshotTakesValuesFromASequenceAsItIsNow() {
    first.execute("create sequence s", "select nextval('s')");
    first.execute("start transaction isolation level repeatable read", "select * from p");
    second.execute("alter sequence s restart with 100");
    assertThat(first.number("select nextval('s')")).isEqualTo(100);
    second.execute("drop sequence s");
    first.assertFails("42704", "select nextval('s')");
  }

  @Test
  void aSnapshotCannotIndexRowsThatItDoesNotSee() {
    first.execute("start transaction isolation level repeatable read", "select * from p");
    second.execute("insert into p values (4, 4)");
    first.assertFails("40001", "create index by_n on p(n)");
  }
}
