package io.atll.sql.sys;

import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.VirtualTable;
import java.util.List;
import java.util.stream.Stream;

/** What this package adds to every catalog. */
public final class SystemSchema {
  public static final List<VirtualTable> TABLES =
      List.of(
          TreeTables.LSM_STATS,
          TreeTables.RUNS,
          SchedulerTables.STATUS,
          SchedulerTables.QUEUE,
          SchedulerTables.SETTINGS,
          EventTables.COMPACTIONS,
          EventTables.BANDIT_SELECTION,
          EventTables.BANDIT_REWARD,
          EventTables.STALLS);

  public static final List<Routine> ROUTINES =
      Stream.concat(CompactionRoutines.ALL.stream(), FileRoutines.ALL.stream()).toList();

  private SystemSchema() {}
}
