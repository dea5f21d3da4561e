package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.option.Policy;
import java.util.Comparator;

/** A task that is due, with its priority and whatever keeps it from starting. */
public record QueuedTask(Task task, Priority priority, long waitedNanos, Hold hold) {
  /** Most urgent first. Among tasks of about equal priority, small ones come before long ones. */
  public static final Comparator<QueuedTask> ORDER =
      Comparator.comparingLong((QueuedTask queued) -> -Math.round(queued.priority.total() * 4))
          .thenComparingLong(queued -> queued.task.bytes());

  /** Why a task may not start. */
  public enum Hold {
    NONE,
    PAUSED,
    PEAK_WINDOW,
    ENERGY
  }

  public static QueuedTask of(Task task, long waitedNanos, Conditions conditions, Options options) {
    Priority priority = Priority.of(task, waitedNanos, conditions.admission(), options);
    return new QueuedTask(
        task, priority, waitedNanos, hold(task, waitedNanos, conditions, options));
  }

  /** Whether the task is put off to a better time. */
  public boolean isDeferred() {
    return hold == Hold.PEAK_WINDOW || hold == Hold.ENERGY;
  }

  private static Hold hold(Task task, long waitedNanos, Conditions conditions, Options options) {
    if (!options.get(Option.COMPACTION_ENABLED)) {
      return Hold.PAUSED;
    }
    if (task.required() || conditions.admission().isSafeMode()) {
      return Hold.NONE;
    }
    if (conditions.window() != null && options.get(Option.PEAK_BUDGET_PCT) == 0) {
      return Hold.PEAK_WINDOW;
    }
    boolean deferred =
        options.get(Option.COMPACTION_POLICY) == Policy.ENERGY_AWARE
            && !conditions.slow()
            && waitedNanos < Energy.deferralNanos(task, options);
    return deferred ? Hold.ENERGY : Hold.NONE;
  }
}
