package io.atll.engine.compaction;

import io.atll.engine.event.Event;
import io.atll.engine.event.Work;
import io.atll.engine.option.Policy;
import io.atll.engine.policy.Budget;
import io.atll.engine.policy.Conditions;
import io.atll.engine.policy.Task;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of compaction, for the whole database.
 *
 * @param now the rates are of the last second, and the latencies of the last one that had any
 * @param fileBytes the size of every table file
 * @param bytesRead from all files since the database opened; {@code bytesWritten} likewise
 * @param stalledNanos how long writers have waited since the database opened
 * @param orphansRemoved files left by a crash that were deleted at opening
 */
public record Status(
    Policy policy,
    boolean paused,
    Conditions conditions,
    Budget configured,
    Budget effective,
    Event.Sample now,
    int slots,
    long fileBytes,
    long bytesRead,
    long bytesWritten,
    long stalledNanos,
    int queued,
    List<Task> running,
    Event.@Nullable Compaction lastTask,
    Totals totals,
    int orphansRemoved,
    @Nullable Failure lastFailure) {

  /**
   * Sums since the database opened.
   *
   * @param deferrals tasks that a peak window or the energy policy held back for some time
   */
  public record Totals(long tasks, long deferrals, Work work) {
    static final Totals NONE = new Totals(0, 0, Work.NONE);

    /** The share of tasks that were held back. */
    public double deferralRatio() {
      return deferrals == 0 ? 0 : (double) deferrals / Math.max(deferrals, tasks);
    }

    Totals withTask(Work done) {
      return new Totals(tasks + 1, deferrals, work.plus(done));
    }

    Totals withDeferral() {
      return new Totals(tasks, deferrals + 1, work);
    }
  }

  /** An error in a flush or a background task. */
  public record Failure(Instant time, String message) {}
}
