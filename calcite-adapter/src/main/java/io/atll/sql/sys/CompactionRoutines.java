package io.atll.sql.sys;

import static io.atll.sql.sys.SystemRoutine.number;
import static io.atll.sql.sys.SystemRoutine.text;

import io.atll.engine.api.KeyRange;
import io.atll.engine.compaction.Compactor;
import io.atll.engine.compaction.Status;
import io.atll.engine.event.Work;
import io.atll.engine.option.Option;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.sys.SystemRoutine.Call;
import io.atll.sql.sys.dashboard.Figures;
import io.atll.sql.table.IndexLayout;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The routines that steer compaction. */
final class CompactionRoutines {
  static final List<Routine> ALL =
      List.of(
          new SystemRoutine("flush", "Writes the memtable to L0", CompactionRoutines::flush),
          new SystemRoutine(
              "compact",
              "Merges each slot of a table and its indexes, or of the database, to one run",
              CompactionRoutines::compact,
              new Routine.Parameter("table", DataType.VARCHAR, true)),
          new SystemRoutine(
              "compact_slot",
              "Merges one slot to one run",
              CompactionRoutines::compactSlot,
              number("id")),
          new SystemRoutine(
              "compaction_wait",
              "Returns when no task is due or running",
              CompactionRoutines::await),
          new SystemRoutine(
              "compaction_pause",
              "Stops background compaction until it is resumed",
              CompactionRoutines::pause),
          new SystemRoutine(
              "compaction_resume",
              "Lets background compaction run again",
              CompactionRoutines::resume),
          new SystemRoutine(
              "compaction_set_policy",
              "Sets and stores the compaction policy",
              call ->
                  "policy is "
                      + call.steer().setOption(Option.COMPACTION_POLICY.name(), call.text(0)),
              text("name")),
          new SystemRoutine(
              "compaction_status",
              "The row of sys.compaction_status, as JSON",
              CompactionRoutines::status),
          new SystemRoutine(
              "pin_slot",
              "Fixes a slot's k_max",
              CompactionRoutines::pin,
              number("id"),
              number("k")),
          new SystemRoutine(
              "unpin_slot",
              "Gives a slot's k_max back to the policy",
              CompactionRoutines::unpin,
              number("id")),
          new SystemRoutine(
              "set_option",
              "Checks, applies and stores a database option",
              CompactionRoutines::setOption,
              text("name"),
              text("value")));

  private CompactionRoutines() {}

  private static String flush(Call call) {
    Compactor compaction = call.steer();
    call.context().engine().flush();
    return "flushed; L0 holds " + Figures.count(compaction.level0().size(), "file");
  }

  private static String compact(Call call) {
    Compactor compaction = call.steer();
    SystemContext context = call.context();
    if (call.arguments().isEmpty()) {
      return compacted("the database", compaction.compact(KeyRange.ALL, context::checkCancelled));
    }
    Table table = table(context, call.text(0));
    Work work = Work.NONE;
    for (Index index : table.indexes()) {
      KeyRange keys = IndexLayout.rangeOf(index);
      work = work.plus(compaction.compact(keys, context::checkCancelled));
    }
    return compacted(table.name().toString(), work);
  }

  private static String compactSlot(Call call) {
    Compactor compaction = call.steer();
    KeyRange keys = compaction.slotRange(call.number(0));
    return compacted(
        "slot " + call.number(0), compaction.compact(keys, call.context()::checkCancelled));
  }

  private static String compacted(String what, Work work) {
    return "compacted "
        + what
        + ": wrote "
        + Figures.bytes(work.bytesWritten())
        + ", freed "
        + Figures.bytes(work.bytesReclaimed());
  }

  private static Table table(SystemContext context, String text) {
    QualifiedName name = context.catalog().qualify(context.currentSchema(), text);
    Relation relation = context.catalog().relation(name.schema(), name.name());
    if (relation instanceof Table table) {
      return table;
    }
    throw relation == null
        ? new SqlError(SqlState.UNKNOWN_TABLE, "Table " + name + " does not exist")
        : new SqlError(SqlState.WRONG_OBJECT_TYPE, name + " is not a stored table");
  }

  private static String await(Call call) {
    Compactor compaction = call.context().engine().compaction();
    compaction.awaitIdle(call.context()::checkCancelled);
    Status status = compaction.status();
    String waiting = Figures.count(status.queued(), "task") + " waiting";
    if (status.paused()) {
      return "compaction is paused, with " + waiting;
    }
    return status.queued() == 0 ? "compaction is idle" : "compaction is idle, with " + waiting;
  }

  private static String pause(Call call) {
    call.steer().pause(call.context()::checkCancelled);
    return "compaction is paused; sys.compaction_resume() resumes it";
  }

  private static String resume(Call call) {
    call.steer().resume();
    return "compaction is running";
  }

  private static String pin(Call call) {
    call.steer().pin(call.number(0), call.number(1));
    return "slot " + call.number(0) + " is pinned at k_max " + call.number(1);
  }

  private static String unpin(Call call) {
    call.steer().unpin(call.number(0));
    return "slot " + call.number(0) + " follows the policy";
  }

  private static String setOption(Call call) {
    String value = call.steer().setOption(call.text(0), call.text(1));
    return Option.named(call.text(0)) + " = " + value;
  }

  private static String status(Call call) {
    List<Column> columns = SchedulerTables.STATUS.columns();
    @Nullable Object[] row = SchedulerTables.STATUS.rows(call.context()).get(0);
    StringJoiner members = new StringJoiner(",", "{", "}");
    for (int i = 0; i < row.length; i++) {
      members.add(json(columns.get(i).name()) + ":" + json(row[i]));
    }
    return members.toString();
  }

  private static String json(@Nullable Object value) {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    }
    StringBuilder quoted = new StringBuilder("\"");
    Values.text(value)
        .chars()
        .forEach(
            c ->
                quoted.append(
                    c < ' ' || c == '"' || c == '\\' ? String.format("\\u%04x", c) : (char) c));
    return quoted.append('"').toString();
  }
}
