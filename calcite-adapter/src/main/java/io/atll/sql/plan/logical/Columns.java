package io.atll.sql.plan.logical;

import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.jspecify.annotations.Nullable;

/** Gives out a statement's column numbers, and remembers what each stands for. */
public final class Columns {
  /** The stored column that a scan's column reads. */
  public record Origin(Table table, int position) {}

  private record Entry(RexInputRef reference, @Nullable Origin origin) {}

  private final List<Entry> entries = new ArrayList<>();
  private int scans;

  public int add(RelDataType type) {
    return add(type, null);
  }

  int add(RelDataType type, @Nullable Origin origin) {
    entries.add(new Entry(new RexInputRef(entries.size(), type), origin));
    scans += origin != null && origin.position() == 0 ? 1 : 0;
    return entries.size() - 1;
  }

  /** Whether a column's name is enough to tell it, because the statement reads one table. */
  public boolean areOfOneScan() {
    return scans < 2;
  }

  public RexInputRef reference(int column) {
    return entries.get(column).reference();
  }

  public DataType type(int column) {
    return RexCalls.typeOf(reference(column));
  }

  public @Nullable Origin origin(int column) {
    return entries.get(column).origin();
  }
}
