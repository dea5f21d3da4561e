package io.atll.sql.sys;

import static io.atll.sql.catalog.SystemTable.label;

import io.atll.engine.compaction.Status;
import io.atll.engine.event.Event;
import io.atll.engine.option.Option;
import io.atll.engine.option.Setting;
import io.atll.engine.policy.Budget;
import io.atll.engine.policy.Energy;
import io.atll.engine.policy.QueuedTask;
import io.atll.engine.policy.TaskKind;
import io.atll.sql.catalog.SystemTable;
import io.atll.sql.catalog.VirtualTable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables that show what the scheduler is doing, and under which settings. */
final class SchedulerTables {
  static final VirtualTable STATUS =
      new SystemTable<Status>(
              "compaction_status",
              "The whole database; there is one row",
              context -> List.of(context.engine().compaction().status()))
          .choice("policy", Status::policy)
          .flag("paused", Status::paused)
          .choice("admission_mode", status -> status.conditions().admission().mode())
          .bigintOrNull("io_budget", status -> bytesPerSecond(status.configured()))
          .bigintOrNull("effective_io_budget", status -> bytesPerSecond(status.effective()))
          .real("cpu_pct", status -> status.configured().cpuPercent())
          .real("effective_cpu_pct", status -> status.effective().cpuPercent())
          .text("peak_window", status -> Objects.toString(status.conditions().window(), null))
          .integer("slots", Status::slots)
          .bigint("size_bytes", Status::fileBytes)
          .integer("l0_files", status -> status.now().level0Files())
          .bigint("l0_bytes", status -> status.now().level0Bytes())
          .real("l0_pressure", status -> status.conditions().admission().pressure())
          .real("stall_rate", status -> status.now().stallShare())
          .millis("stall_ms", Status::stalledNanos)
          .real("read_rate", status -> status.now().reads().perSecond())
          .micros("read_p50_us", status -> status.now().reads().p50())
          .micros("read_p95_us", status -> status.now().reads().p95())
          .micros("read_p99_us", status -> status.now().reads().p99())
          .real("write_rate", status -> status.now().writes().perSecond())
          .micros("write_p50_us", status -> status.now().writes().p50())
          .micros("write_p95_us", status -> status.now().writes().p95())
          .micros("write_p99_us", status -> status.now().writes().p99())
          .bigint("bytes_read", Status::bytesRead)
          .bigint("bytes_written", Status::bytesWritten)
          .real("write_amp", status -> status.now().amplification().write())
          .real("read_amp", status -> status.now().amplification().read())
          .real("space_amp", status -> status.now().amplification().space())
          .integer("queued_tasks", Status::queued)
          .text("current_task", SchedulerTables::currentTasks)
          .text("last_task", SchedulerTables::lastTask)
          .bigint("tasks", status -> status.totals().tasks())
          .bigint("bytes_rewritten", status -> status.totals().work().bytesWritten())
          .bigint("bytes_reclaimed", status -> status.totals().work().bytesReclaimed())
          .integer("orphans_removed", Status::orphansRemoved)
          .text("last_error", status -> failure(status).map(Status.Failure::message).orElse(null))
          .time("last_error_time", status -> failure(status).map(Status.Failure::time).orElse(null))
          .real("joules", status -> status.totals().work().joules())
          .real("deferral_ratio", status -> status.totals().deferralRatio());

  static final VirtualTable QUEUE =
      new SystemTable<QueuedTask>(
              "compaction_queue",
              "A task that is due and has not started, most urgent first",
              context -> context.engine().compaction().queue())
          .choice("kind", queued -> queued.task().kind())
          .bigint("slot_id", queued -> queued.task().slot().id())
          .flag("required", queued -> queued.task().required())
          .text(
              "held_by",
              queued -> queued.hold() == QueuedTask.Hold.NONE ? null : label(queued.hold()))
          .bigint("estimated_bytes", queued -> queued.task().bytes())
          .millis("estimated_cpu_ms", queued -> Energy.estimatedCpuNanos(queued.task()))
          .integer("runs_removed", queued -> queued.task().runsRemoved())
          .millis("waited_ms", QueuedTask::waitedNanos)
          .real("priority", queued -> queued.priority().total())
          .real("stall_risk", queued -> queued.priority().stall())
          .real("space_pressure", queued -> queued.priority().space())
          .real("read_pressure", queued -> queued.priority().read())
          .real("age", queued -> queued.priority().age());

  static final VirtualTable SETTINGS =
      new SystemTable<Setting<?>>(
              "settings", "A database option", context -> context.engine().options().settings())
          .text("name", setting -> setting.option().name())
          .text("value", Setting::text)
          .text("default_value", Setting::defaultText)
          .choice("source", Setting::source)
          .text("allowed", setting -> setting.option().syntax().allowed())
          .text("description", setting -> setting.option().description());

  private SchedulerTables() {}

  private static @Nullable Long bytesPerSecond(Budget budget) {
    return budget.bytesPerSecond() == Option.UNLIMITED ? null : budget.bytesPerSecond();
  }

  private static Optional<Status.Failure> failure(Status status) {
    return Optional.ofNullable(status.lastFailure());
  }

  private static @Nullable String currentTasks(Status status) {
    List<String> tasks =
        status.running().stream().map(task -> describe(task.kind(), task.slot().id())).toList();
    return tasks.isEmpty() ? null : String.join(", ", tasks);
  }

  private static @Nullable String lastTask(Status status) {
    Event.Compaction last = status.lastTask();
    return last == null ? null : describe(last.kind(), last.slotId());
  }

  private static String describe(TaskKind kind, long slotId) {
    return label(kind) + " slot " + slotId;
  }
}
