package io.atll.sql.table;

import io.atll.engine.api.KeyRange;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlError;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Says which index a key of the engine belongs to, and what values it stands for. */
public final class KeyOwners {
  /** An index of a table. */
  public record Owner(Table table, Index index) {
    /** Every key of the index. */
    public KeyRange range() {
      return IndexLayout.rangeOf(index);
    }

    /**
     * The values of the index's own columns that a key starts with. A guard may be cut short or lie
     * outside the index, so there may be fewer than the index has columns, or none.
     */
    public List<@Nullable Object> values(byte[] key) {
      List<@Nullable Object> values = new ArrayList<>();
      if (range().contains(key)) {
        KeyFormat format = new TableLayout(table).index(index).format();
        try {
          for (int part = 0; part < format.ownWidth(); part++) {
            values.add(format.read(key, 0, key.length, part));
          }
        } catch (SqlError cutShort) {
          return values;
        }
      }
      return values;
    }

    /** Those values as text: {@code 42}, or {@code 7, ab}; null where there are none. */
    public @Nullable String text(byte[] key) {
      List<String> texts =
          values(key).stream().map(value -> value == null ? "NULL" : Values.text(value)).toList();
      return texts.isEmpty() ? null : String.join(", ", texts);
    }
  }

  private final NavigableMap<byte[], Owner> byPrefix = new TreeMap<>(Arrays::compareUnsigned);

  public KeyOwners(Catalog catalog) {
    for (Table table : catalog.tables()) {
      for (Index index : table.indexes()) {
        byPrefix.put(KeyFormat.prefixOf(index.id()), new Owner(table, index));
      }
    }
  }

  /** The index that holds a key; null for the catalog's own rows and for unused keys. */
  public @Nullable Owner ownerOf(byte[] key) {
    Map.Entry<byte[], Owner> floor = byPrefix.floorEntry(key);
    return floor != null && floor.getValue().range().contains(key) ? floor.getValue() : null;
  }
}
