package io.atll.sql.transaction;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.engine.Engine;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Cancellation;
import io.atll.sql.type.DataType;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EscalationTest {
  private static final int CAPACITY = 10_000;

  private final Table large = table(8, "large");
  private final Table small = table(9, "small");
  private final Engine engine = Engine.inMemory(Map.of());
  private final TransactionManager manager =
      new TransactionManager(
          engine, Catalog.of(List.of(), List.of()).with(large).with(small), CAPACITY);

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  @Test
  void pastTheCapacityTheTableWithMostLocksIsLockedWhole() {
    Transaction bulk = begin();
    lock(bulk, large, 0, CAPACITY - 100);
    lockAndRelease(large, -1);
    assertThatThrownBy(() -> lockAndRelease(large, 5000)).hasMessageContaining("a row of large");

    lock(bulk, small, 0, 200);
    assertThatThrownBy(() -> lockAndRelease(large, -1)).hasMessageContaining("table large");
    assertThatThrownBy(() -> lockAndRelease(small, 0)).hasMessageContaining("a row of small");
    lockAndRelease(small, -1);

    bulk.rollback();
    lockAndRelease(large, 5000);
    lockAndRelease(small, 0);
  }

  @Test
  void escalationWaitsForTheTablesOtherWriters() {
    Transaction other = begin();
    lock(other, large, -1, 0);
    Transaction bulk = begin();
    assertThatThrownBy(() -> lock(bulk, large, 0, CAPACITY))
        .hasMessageContaining("all rows of large");
    assertThatThrownBy(() -> lockAndRelease(large, 0)).hasMessageContaining("a row of large");
    other.rollback();
    lock(bulk, large, -CAPACITY, 0);
  }

  private Transaction begin() {
    return manager.begin(
        new TransactionOptions(Isolation.READ_COMMITTED, false, false, Duration.ZERO));
  }

  private void lockAndRelease(Table table, int key) {
    Transaction transaction = begin();
    try {
      lock(transaction, table, key, key + 1);
    } finally {
      transaction.rollback();
    }
  }

  private static void lock(Transaction transaction, Table table, int from, int to) {
    transaction.run(
        new Cancellation(),
        () -> {
          transaction.statement().enter(table);
          for (int key = from; key < to; key++) {
            byte[] bytes = ByteBuffer.allocate(12).putLong(table.id()).putInt(key).array();
            transaction.statement().lock(table, bytes, LockMode.UPDATE);
          }
          return to - from;
        });
  }

  private static Table table(long id, String name) {
    Index key =
        new Index(id + 100, "key", Index.Kind.PRIMARY_KEY, List.of(new Index.Part(0, false)));
    List<Column> columns = List.of(Column.of("id", DataType.INTEGER, false));
    return new Table(
        id,
        new QualifiedName("public", name),
        columns,
        List.of(key),
        List.of(),
        List.of(),
        1,
        null);
  }
}
