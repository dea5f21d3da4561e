package io.atll.sql.table;

import io.atll.sql.row.Field;
import io.atll.sql.row.StoredKeys;
import io.atll.sql.row.StoredValues;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Rows as they are stored, whose columns are decoded when, and where, they are first needed. */
final class ScannedRows extends Batch {
  private final ScanPlan plan;
  private final StoredKeys entries;
  private final StoredValues values;

  ScannedRows(ScanPlan plan, StoredKeys entries, StoredValues values, int size, long bytes) {
    super(size, plan.parts.length, bytes);
    this.plan = plan;
    this.entries = entries;
    this.values = values;
  }

  @Override
  protected Vector load(int column, int @Nullable [] positions, int count) {
    Field field = plan.fields[column];
    return field == null
        ? entries.decode(plan.parts[column], positions, count)
        : values.decode(field, positions, count);
  }
}
