package io.atll.engine.compaction;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.event.Event;
import io.atll.engine.event.Work;
import io.atll.engine.heat.SlotHeat;
import io.atll.engine.merge.Merge;
import io.atll.engine.option.Option;
import io.atll.engine.policy.Bandit;
import io.atll.engine.policy.Chooser;
import io.atll.engine.policy.Conditions;
import io.atll.engine.policy.DueTasks;
import io.atll.engine.policy.Energy;
import io.atll.engine.policy.QueuedTask;
import io.atll.engine.policy.SlotShape;
import io.atll.engine.policy.Task;
import io.atll.engine.policy.TaskKind;
import io.atll.engine.policy.TreeShape;
import io.atll.engine.slot.GuardTable;
import io.atll.engine.slot.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Hands out jobs whose ranges do not overlap, and keeps the accounts of those that finish.
 *
 * <p>Its monitor is the one lock of compaction. It is never held while a job runs or the manifest
 * is written, and neither reads nor writes ever take it.
 */
final class Scheduler {
  private static final long WAIT_MILLIS = 10;

  private final Surroundings engine;
  private final Failures failures;
  private final Survey survey;
  private final HeatSampler heat;
  private final Monitor monitor;
  private final Bandit bandit;
  private final Chooser chooser;

  private final List<Job> running = new ArrayList<>();
  private final Set<Long> deferred = new HashSet<>();
  private Map<Long, Long> dueSince = new HashMap<>();
  private Status.Totals totals = Status.Totals.NONE;

  /** What a caller of {@link #tryClaim} got. */
  record Claim(KeyRange slotRange, @Nullable Job job) {}

  Scheduler(
      Surroundings engine,
      Survey survey,
      Monitor monitor,
      Failures failures,
      RandomGenerator random) {
    this.engine = engine;
    this.survey = survey;
    this.monitor = monitor;
    this.failures = failures;
    heat = new HeatSampler(engine, survey);
    bandit = new Bandit(random);
    chooser = new Chooser(bandit, random);
  }

  /** Takes whatever samples are due, and gives the tree as it is now. */
  synchronized TreeShape observe() {
    TreeShape tree = survey.take();
    if (heat.sample(tree)) {
      bandit.retain(survey.slotIds());
      tree = survey.take();
    }
    monitor.sample(tree, Monitor.SECOND);
    return tree;
  }

  /** The tasks that are due on slots with no job, most urgent first. */
  synchronized List<QueuedTask> queue() {
    List<Task> due = DueTasks.in(observe(), engine.options());
    Conditions conditions = monitor.conditions();
    long now = engine.clock().nanos();
    Map<Long, Long> since = new HashMap<>();
    List<QueuedTask> queue = new ArrayList<>();
    for (Task task : due) {
      long slotId = task.slot().id();
      long start = dueSince.getOrDefault(slotId, now);
      since.put(slotId, start);
      if (isFree(rangeOf(task))) {
        QueuedTask queued = QueuedTask.of(task, now - start, conditions, engine.options());
        queue.add(queued);
        if (queued.isDeferred() && deferred.add(slotId)) {
          totals = totals.withDeferral();
        }
      }
    }
    dueSince = since;
    deferred.retainAll(since.keySet());
    failures.retain(since.keySet());
    queue.sort(QueuedTask.ORDER);
    return queue;
  }

  /** Starts the next background job, if one may start. The caller must {@link #run} it. */
  synchronized @Nullable Job next() {
    List<QueuedTask> ready = ready();
    if (ready.isEmpty() || backgroundJobs() >= engine.options().get(Option.COMPACTION_THREADS)) {
      return null;
    }
    Chooser.Choice choice =
        chooser.choose(ready, monitor.conditions().admission(), engine.options());
    Task task = choice.task();
    if (choice.pick() != null) {
      engine
          .events()
          .publish(
              new Event.Selection(
                  engine.clock().now(), task.slot().id(), task.kind(), choice.pick()));
    }
    return start(task, choice.pick() == null ? Job.Origin.PRIORITY : Job.Origin.BANDIT);
  }

  /**
   * Starts a job of the caller's on the slot that owns a key, or gives null if that slot is busy.
   *
   * @param wanted the task for that slot, or null if it needs none
   */
  synchronized @Nullable Claim tryClaim(byte[] key, Function<SlotShape, @Nullable Task> wanted) {
    TreeShape tree = observe();
    GuardTable guards = survey.version().guards();
    KeyRange range = guards.slotFor(key).range();
    if (!isFree(range)) {
      return null;
    }
    Task task = wanted.apply(tree.slots().get(guards.indexFor(key)));
    return new Claim(range, task == null ? null : start(task, Job.Origin.CALLER));
  }

  /** Runs a started job on the calling thread. The caller must then {@link #release} it. */
  Work run(Job job, LongConsumer progress) {
    long start = engine.clock().nanos();
    long cpuStart = engine.clock().cpuNanos();
    double heatBefore = job.slot().heat().level().read();
    Job.Result result = job.run(engine.versions(), engine.options(), progress);
    Merge.Outcome bytes = result.bytes();
    long cpu = engine.clock().cpuNanos() - cpuStart;
    Work work =
        new Work(
            bytes.bytesRead(),
            bytes.bytesWritten(),
            bytes.bytesMoved(),
            Math.max(0, bytes.bytesRead() - bytes.bytesWritten()),
            cpu,
            Energy.joules(cpu, bytes.bytesRead(), bytes.bytesWritten(), engine.options()));
    account(job, result, work, heatBefore, engine.clock().nanos() - start);
    return work;
  }

  synchronized void release(Job job) {
    running.removeIf(other -> other.range().equals(job.range()));
    notifyAll();
  }

  synchronized boolean isIdle() {
    return ready().isEmpty() && running.isEmpty();
  }

  synchronized List<Task> running() {
    return running.stream().map(Job::task).toList();
  }

  synchronized long backgroundJobs() {
    return running.stream().filter(job -> job.origin() != Job.Origin.CALLER).count();
  }

  synchronized Status.Totals totals() {
    return totals;
  }

  /** Waits until a job ends, or for a moment. An interrupt is left set for the caller to see. */
  @SuppressWarnings("WaitNotInLoop") // Callers loop, checking for cancellation in between.
  synchronized void awaitChange() {
    try {
      wait(WAIT_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StorageException(
          StorageException.Reason.INTERRUPTED, "Interrupted while waiting for compaction", e);
    }
  }

  private List<QueuedTask> ready() {
    StorageException fatal = engine.versions().directory().failure();
    if (fatal != null) {
      failures.record(fatal);
      return List.of();
    }
    return queue().stream()
        .filter(queued -> queued.hold() == QueuedTask.Hold.NONE)
        .filter(queued -> !failures.isResting(queued.task().slot().id()))
        .toList();
  }

  private Job start(Task task, Job.Origin origin) {
    SlotRecord record = survey.record(task.slot().id());
    Job job = new Job(task, record, record.slot(), rangeOf(task), origin);
    running.add(job);
    return job;
  }

  private KeyRange rangeOf(Task task) {
    KeyRange range = survey.record(task.slot().id()).slot().range();
    if (task.kind() != TaskKind.JOIN) {
      return range;
    }
    GuardTable guards = survey.version().guards();
    return new KeyRange(guards.slots().get(guards.indexBefore(range.from())).guard(), range.to());
  }

  private boolean isFree(KeyRange range) {
    return running.stream().noneMatch(job -> job.range().overlaps(range));
  }

  private synchronized void account(
      Job job, Job.Result result, Work work, double heatBefore, long nanos) {
    Task task = job.task();
    long slotId = task.slot().id();
    SlotRecord record = job.record();
    failures.clear(slotId);
    dueSince.remove(slotId);
    if (!result.changed()) {
      if (task.kind() == TaskKind.SPLIT) {
        record.recordIndivisible();
      }
      return;
    }
    totals = totals.withTask(work);
    record.recordWork(result.level0Bytes(), work.bytesWritten());
    if (job.mergesWhole()) {
      record.recordWholeMerge(engine.bytesCommitted());
    }
    SlotHeat slotHeat = job.slot().heat();
    if (task.kind().isMerge()) {
      record.spendCredit(work.bytesRead());
      heat.sampleMerge(slotHeat);
    }
    Slot after = engine.versions().current().guards().slotFor(job.slot().guard());
    Event.Compaction event =
        new Event.Compaction(
            engine.clock().now(),
            task.kind(),
            slotId,
            result.level0Files(),
            job.slot().runs().size(),
            after.runs().size(),
            heatBefore,
            slotHeat.level().read(),
            task.slot().kMax(),
            work,
            nanos);
    engine.events().publish(event);
    if (job.origin() == Job.Origin.BANDIT) {
      reward(event);
    }
  }

  private void reward(Event.Compaction done) {
    long written = done.work().bytesWritten();
    int removed = done.level0Files() + done.runsBefore() - done.runsAfter();
    double reward = Bandit.reward(removed, done.heatBefore(), written);
    double scaled = bandit.learn(done.slotId(), reward, engine.options());
    engine
        .events()
        .publish(
            new Event.Reward(
                done.time(), done.slotId(), reward, scaled, written, done.heatBefore()));
  }
}
