package io.atll.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JdbiTest {
  @TempDir Path directory;

  public record Event(long id, UUID token, Instant at, LocalDate day, String note) {}

  @Test
  void batchesMapsAndUsesSavepoints() throws Exception {
    Event first =
        new Event(
            1,
            new UUID(1, 2),
            Instant.parse("2024-02-29T10:20:30.5Z"),
            LocalDate.of(2024, 2, 29),
            null);
    Event second = new Event(2, null, null, null, "second");
    try (Handle handle = Jdbi.create(TestDatabase.url(directory)).open()) {
      handle
          .createScript(
              "create table event(id bigserial primary key, token uuid, at timestamp with time zone, day date, note text); create index by_day on event(day);")
          .execute();
      PreparedBatch batch =
          handle.prepareBatch(
              "insert into event(token, at, day, note) values (:token, :at, :day, :note)");
      batch.bindMethods(first).add().bindMethods(second).add();
      assertThat(batch.executePreparedBatch("id").mapTo(Long.class).list()).containsExactly(1L, 2L);

      handle.useTransaction(
          inside -> {
            inside.savepoint("before");
            assertThat(inside.execute("delete from event")).isEqualTo(2);
            inside.rollbackToSavepoint("before");
          });

      assertThat(
              handle
                  .createQuery(
                      "select * from event where (:note is null or note = :note) and id in (<ids>) order by id")
                  .bind("note", (Object) null)
                  .bindList("ids", 1, 2, 3)
                  .map(ConstructorMapper.of(Event.class))
                  .list())
          .containsExactly(first, second);
    }
  }
}
