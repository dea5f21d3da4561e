package io.atll.sql.sys;

import io.atll.engine.compaction.Compactor;
import io.atll.engine.compaction.RunStatus;
import io.atll.engine.compaction.SlotStatus;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.catalog.SystemTable;
import io.atll.sql.catalog.VirtualTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables that show the shape of the tree. */
final class TreeTables {
  static final VirtualTable LSM_STATS =
      new SystemTable<NamedSlot>("lsm_stats", "A slot; they come in key order", NamedSlot::all)
          .bigint("slot_id", slot -> slot.status().shape().id())
          .text("schema_name", NamedSlot::schemaName)
          .text("table_name", NamedSlot::tableName)
          .text("index_name", NamedSlot::indexName)
          .text("guard_min", NamedSlot::guardMin)
          .text("guard_max", NamedSlot::guardMax)
          .integer("run_count", slot -> slot.status().shape().runCount())
          .integer("k_max", slot -> slot.status().shape().kMax())
          .flag("pinned", slot -> slot.status().shape().pin() > 0)
          .real("heat_score", slot -> slot.status().heat().read())
          .real("write_heat", slot -> slot.status().heat().write())
          .real("scan_heat", slot -> slot.status().heat().scan())
          .bigint("size_bytes", slot -> slot.status().shape().bytes())
          .integer("l0_files", slot -> slot.status().shape().level0().files())
          .bigint("l0_bytes", slot -> slot.status().shape().level0().bytes())
          .bigint("dead_bytes", slot -> slot.status().shape().waste().bytes())
          .bigint("credit_bytes", slot -> slot.status().shape().credit())
          .bigint("point_reads", slot -> slot.status().counts().pointReads())
          .bigint("scans", slot -> slot.status().counts().scans())
          .bigint("writes", slot -> slot.status().counts().writes())
          .real("write_amp", slot -> slot.status().amplification().write())
          .real("read_amp", slot -> slot.status().amplification().read())
          .real("space_amp", slot -> slot.status().amplification().space());

  static final VirtualTable RUNS =
      new SystemTable<PlacedRun>(
              "runs", "A run, or an L0 file, which has no slot", TreeTables::runs)
          .bigintOrNull("slot_id", PlacedRun::slotId)
          .bigint("run_id", placed -> placed.run.id())
          .text("kind", placed -> placed.slotId == null ? "l0" : "run")
          .integer("depth", PlacedRun::depth)
          .integer("extents", placed -> placed.run.extents())
          .bigint("size_bytes", placed -> placed.run.bytes())
          .bigint("entries", placed -> placed.run.entries())
          .bigint("tombstones", placed -> placed.run.tombstones());

  /** A run and its place, where the newest in its slot or in L0 has depth 1. */
  private record PlacedRun(@Nullable Long slotId, int depth, RunStatus run) {}

  private TreeTables() {}

  private static List<PlacedRun> runs(SystemContext context) {
    Compactor compaction = context.engine().compaction();
    List<PlacedRun> runs = new ArrayList<>();
    place(null, compaction.level0(), runs);
    for (SlotStatus slot : compaction.slots()) {
      place(slot.shape().id(), slot.runs(), runs);
    }
    return runs;
  }

  private static void place(
      @Nullable Long slotId, List<RunStatus> newestFirst, List<PlacedRun> into) {
    for (int i = 0; i < newestFirst.size(); i++) {
      into.add(new PlacedRun(slotId, i + 1, newestFirst.get(i)));
    }
  }
}
