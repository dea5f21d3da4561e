package io.atll.sql.sys;

import io.atll.engine.compaction.SlotStatus;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.table.KeyOwners;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A slot in the user's terms.
 *
 * @param owner null for the slots that hold the catalog, or a table this transaction cannot see
 */
record NamedSlot(SlotStatus status, KeyOwners.@Nullable Owner owner) {
  /** Every slot, in key order. */
  static List<NamedSlot> all(SystemContext context) {
    KeyOwners owners = new KeyOwners(context.catalog());
    return context.engine().compaction().slots().stream()
        .map(status -> new NamedSlot(status, owners.ownerOf(status.range().from())))
        .toList();
  }

  @Nullable String schemaName() {
    return owner == null ? null : owner.table().name().schema();
  }

  @Nullable String tableName() {
    return owner == null ? null : owner.table().name().name();
  }

  /** Null for the table's own rows. */
  @Nullable String indexName() {
    return owner == null || owner.index().isPrimary() ? null : owner.index().name();
  }

  /** Null in the first slot of a table or index. */
  @Nullable String guardMin() {
    return owner == null ? null : owner.text(status.range().from());
  }

  /** Exclusive, and null in the last slot of a table or index. */
  @Nullable String guardMax() {
    byte[] end = status.range().to();
    return owner == null || end == null ? null : owner.text(end);
  }
}
