package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.option.Policy;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Chooses the next task among those that could start. Not safe for several threads. */
public final class Chooser {
  /** A task that has waited this long is past the bandit's say. */
  private static final long OVERDUE_NANOS = 60_000_000_000L;

  private final Bandit bandit;
  private final RandomGenerator random;

  /** A task, and the bandit's pick if it made the choice. */
  public record Choice(Task task, Bandit.@Nullable Pick pick) {}

  public Chooser(Bandit bandit, RandomGenerator random) {
    this.bandit = bandit;
    this.random = random;
  }

  /**
   * Makes the choice.
   *
   * @param ready in {@link QueuedTask#ORDER}, and not empty
   */
  public Choice choose(List<QueuedTask> ready, Admission admission, Options options) {
    for (QueuedTask queued : ready) {
      if (queued.task().kind().movesGuard()) {
        return new Choice(queued.task(), null);
      }
    }
    List<QueuedTask> urgent =
        admission.isSafeMode()
            ? ready.stream().filter(queued -> queued.task().required()).toList()
            : ready;
    List<QueuedTask> eligible = urgent.isEmpty() ? ready : urgent;
    QueuedTask first = eligible.get(0);
    Policy policy = options.get(Option.COMPACTION_POLICY);
    if ((policy != Policy.ADAPTIVE && policy != Policy.ENERGY_AWARE)
        || first.waitedNanos() >= OVERDUE_NANOS) {
      return new Choice(first.task(), null);
    }
    List<Task> rivals =
        eligible.stream()
            .map(QueuedTask::task)
            .filter(task -> task.kind() == first.task().kind())
            .toList();
    return switch (options.get(Option.COMPACTION_PICKER)) {
      case BANDIT -> {
        Bandit.Pick pick =
            bandit.pick(rivals.stream().map(task -> task.slot().id()).toList(), options);
        yield new Choice(rivals.get(pick.index()), pick);
      }
      case RANDOM -> new Choice(rivals.get(random.nextInt(rivals.size())), null);
      case MOST_RUNS ->
          new Choice(
              Collections.max(rivals, Comparator.comparingInt(task -> task.slot().runCount())),
              null);
    };
  }
}
