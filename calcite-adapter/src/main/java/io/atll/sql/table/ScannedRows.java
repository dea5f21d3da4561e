package io.atll.sql.table;

import io.atll.engine.api.EntryBuffer;
import io.atll.sql.row.Field;
import io.atll.sql.row.StoredKeys;
import io.atll.sql.row.StoredValues;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Rows as they are stored, whose columns are decoded when, and where, they are first needed. */
final class ScannedRows extends Batch {
  private final ScanPlan plan;
  private final EntryBuffer rows;

  ScannedRows(ScanPlan plan, EntryBuffer rows) {
    super(rows.size(), plan.parts.length, rows.bytes());
    this.plan = plan;
    this.rows = rows;
  }

  @Override
  protected Vector load(int column, int @Nullable [] positions, int count) {
    Field field = plan.fields[column];
    return field == null
        ? new StoredKeys(plan.index.format(), rows).decode(plan.parts[column], positions, count)
        : new StoredValues(rows).decode(field, positions, count);
  }
}
