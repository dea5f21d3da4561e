package io.atll.sql.table;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.Engine;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.sql.catalog.CatalogRows;
import io.atll.sql.catalog.Table;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.session.Request;
import io.atll.sql.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What statements leave in the engine, and what they leave alone. */
class StoredEntriesTest {
  private final Engine engine = Engine.inMemory(Map.of());
  private final Session session = Session.open(engine, Map.of());

  @BeforeEach
  void createRows() {
    run("create table orders(id bigint primary key, customer int, amount bigint, note text)");
    run("create index by_customer on orders(customer)");
    run("insert into orders values (1500000, 50000, 99999, repeat('x', 100))");
  }

  @AfterEach
  void closeSession() {
    session.close();
  }

  @Test
  void aRowAndItsIndexEntryTakeFewBytes() {
    try (Snapshot snapshot = engine.snapshot()) {
      List<Integer> sizes = new ArrayList<>();
      for (int index = 0; index < 2; index++) {
        try (Cursor cursor = snapshot.cursor(rangeOf(index))) {
          assertThat(cursor.first()).isTrue();
          sizes.addAll(List.of(cursor.keyLength(), cursor.valueLength()));
        }
      }
      assertThat(sizes).containsExactly(5, 109, 8, 0);
    }
  }

  @Test
  void anUpdateLeavesTheEntriesThatItDoesNotChange() {
    try (Snapshot before = engine.snapshot()) {
      run("update orders set amount = 1, customer = customer + 0");
      assertThat(before.isChanged(rangeOf(0))).isTrue();
      assertThat(before.isChanged(rangeOf(1))).isFalse();
    }
  }

  @Test
  void addingDroppingAndWideningColumnsTouchesNoRow() {
    List<KeyRange> ranges = List.of(rangeOf(0), rangeOf(1));
    try (Snapshot before = engine.snapshot()) {
      run("alter table orders add column paid boolean default false not null, drop column amount");
      run("alter table orders alter column customer type bigint");
      assertThat(ranges).noneMatch(before::isChanged);
    }
  }

  @Test
  void ddlWritesOnlyTheHeaderAndItsOwnDefinition() {
    run("create table other(a int); create view v as select a from other; create sequence s");
    try (Snapshot before = engine.snapshot()) {
      run("comment on table orders is 'x'");
      List<byte[]> keys = keysIn(KeyRange.prefix(KeyFormat.prefixOf(CatalogRows.INDEX_ID)));
      assertThat(keys).hasSize(5).filteredOn(before::isChanged).hasSize(2);
    }
  }

  @Test
  void whatIsDroppedOrRebuiltLeavesNoKey() {
    run("alter table orders alter column amount type text; alter table orders add column n serial");
    run("analyze; truncate table orders restart identity; insert into orders(id) values (1)");
    run("drop table orders");
    assertThat(keysIn(KeyRange.ALL)).as("the catalog's header").hasSize(1);
  }

  @Test
  void theIntegrityCheckFindsIndexesThatDisagreeWithTheirTable() {
    assertThat(problems()).isEmpty();
    byte[] entry = keysIn(rangeOf(1)).get(0);
    write(staged -> staged.delete(entry));
    assertThat(problems())
        .containsExactly(
            "Table orders has no entry in index by_customer for row (id)=(1500000)",
            "Table orders has 1 rows, and its index by_customer has 0 entries");
    byte[] row = keysIn(rangeOf(0)).get(0);
    write(staged -> staged.put(row, new byte[] {-1}));
    assertThat(problems()).singleElement().asString().contains("cannot be read");
  }

  @Test
  void aKeyIsShownAsItsValues() {
    byte[] entry = keysIn(rangeOf(1)).get(0);
    KeyOwners owners = new KeyOwners(session.catalog());
    KeyOwners.Owner owner = requireNonNull(owners.ownerOf(entry));
    assertThat(owner.index().name()).isEqualTo("by_customer");
    assertThat(owner.text(entry)).isEqualTo("50000");
    assertThat(owner.text(rangeOf(1).from())).isNull();
    assertThat(owners.ownerOf(KeyFormat.prefixOf(CatalogRows.INDEX_ID))).isNull();
  }

  private List<String> problems() {
    try (Snapshot snapshot = engine.snapshot()) {
      return TableIntegrity.check(session.catalog(), snapshot, () -> {});
    }
  }

  private KeyRange rangeOf(int index) {
    Table orders = (Table) requireNonNull(session.catalog().relation("public", "orders"));
    return IndexLayout.rangeOf(orders.indexes().get(index));
  }

  private List<byte[]> keysIn(KeyRange range) {
    List<byte[]> keys = new ArrayList<>();
    try (Snapshot snapshot = engine.snapshot();
        Cursor cursor = snapshot.cursor(range)) {
      for (boolean found = cursor.first(); found; found = cursor.next()) {
        keys.add(cursor.key());
      }
    }
    return keys;
  }

  private void write(Consumer<StagedWrites> change) {
    try (StagedWrites staged = engine.stage()) {
      change.accept(staged);
      staged.commit(false);
    }
  }

  private void run(String sql) {
    session.execute(
        session.prepare(sql), new Object[0], new Request(Request.Expect.ANY, 0, 0, null));
  }
}
