package io.atll.engine.compaction;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.event.Amplification;
import io.atll.engine.event.Event;
import io.atll.engine.event.EventLog;
import io.atll.engine.event.Work;
import io.atll.engine.heat.SlotHeat;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.option.Option;
import io.atll.engine.option.OptionException;
import io.atll.engine.option.Options;
import io.atll.engine.policy.Budget;
import io.atll.engine.policy.QueuedTask;
import io.atll.engine.policy.SlotShape;
import io.atll.engine.policy.TreeShape;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import io.atll.engine.telemetry.Clock;
import io.atll.engine.telemetry.Telemetry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;

/** Where compaction is watched and steered. Safe for any number of threads. */
public final class Compactor {
  private final Surroundings engine;
  private final Host host;
  private final Failures failures;
  private final WriteGate gate;
  private final Survey survey;
  private final Monitor monitor;
  private final Scheduler scheduler;
  private final Workers workers;
  private final AtomicInteger manualCalls = new AtomicInteger();
  private final Object optionChanges = new Object();
  private volatile boolean closed;

  /** What compaction asks of the engine above it. */
  public interface Host {
    boolean isReadOnly();

    /** Writes the memtable to L0, and returns once it is there. */
    void flush();

    /** Returns once the flushes that have begun are in L0. */
    void awaitFlushes();

    /** How many files left by a crash were deleted at opening. */
    int orphansRemoved();
  }

  /** Until {@link #start}, no task runs except on a caller of {@link #awaitIdle} or compact. */
  public Compactor(
      VersionSet versions,
      Options options,
      Telemetry telemetry,
      Clock clock,
      RandomGenerator random,
      Host host) {
    this.host = host;
    engine = new Surroundings(versions, options, telemetry, clock, new EventLog());
    failures = new Failures(clock);
    gate = new WriteGate(engine, failures);
    survey = new Survey(engine);
    monitor = new Monitor(engine, survey, gate);
    scheduler = new Scheduler(engine, survey, monitor, failures, random);
    // A caller who waits for a slot should not wait on the budget of the job that has it.
    Pacer pacer =
        new Pacer(clock, () -> manualCalls.get() > 0 ? Budget.UNLIMITED : monitor.budget());
    workers = new Workers(engine, scheduler, failures, pacer);
    versions.onChange(version -> refresh());
    options.onChange(this::refresh);
  }

  /** For the engine: starts the background threads, unless it is read-only. */
  public void start() {
    if (!host.isReadOnly()) {
      workers.start();
    }
  }

  /** For the engine: holds a writer back as L0 demands. Call it before a commit, with no lock. */
  public void admit(long bytes) {
    gate.admit(bytes);
  }

  /**
   * Waits out safe mode, as the next commit would, but in a way that can be cancelled. Outside safe
   * mode it costs one volatile read.
   *
   * @param checkCancelled run often; whatever it throws ends the wait
   * @throws StorageException after {@code stall_timeout}
   */
  public void awaitRoom(Runnable checkCancelled) {
    gate.awaitRoom(checkCancelled);
  }

  /** For the engine: counts the time that a writer waited for a flush to end. */
  public void recordFlushStall(long nanos) {
    gate.recordFlushStall(nanos);
  }

  /** For the engine: shows an error of its own background work in {@link #status}. */
  public void reportFailure(Throwable thrown) {
    failures.record(thrown);
  }

  /** For the engine: ends all jobs, fails waiting callers, and returns when no file is in use. */
  public void close() {
    closed = true;
    gate.close();
    workers.close();
    boolean interrupted = Thread.interrupted();
    while (!scheduler.running().isEmpty()) {
      engine.clock().pause(1_000_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Checks an option's value, stores it and applies it.
   *
   * @return the value as stored
   * @throws OptionException for a bad name or value
   */
  public String setOption(String name, String value) {
    Option<?> option = Option.named(name);
    String text = option.canonical(value);
    checkWritable();
    synchronized (optionChanges) {
      engine
          .versions()
          .update(
              current -> {
                Map<String, String> stored = new HashMap<>(current.storedOptions());
                stored.put(option.name(), text);
                return current.withStoredOptions(stored);
              });
      engine.options().apply(option, text);
    }
    return text;
  }

  /**
   * Stops background compaction, across restarts too, and returns once its tasks have ended.
   *
   * @param checkCancelled run often; whatever it throws ends the wait, but not the pause
   */
  public void pause(Runnable checkCancelled) {
    setOption(Option.COMPACTION_ENABLED.name(), "false");
    while (scheduler.backgroundJobs() > 0 && !engine.options().get(Option.COMPACTION_ENABLED)) {
      checkCancelled.run();
      scheduler.awaitChange();
    }
  }

  public void resume() {
    setOption(Option.COMPACTION_ENABLED.name(), "true");
  }

  /** Fixes a slot's {@code k_max}, which is then enforced without waiting for credit. */
  public void pin(long slotId, long k) {
    int kGlobal = engine.options().get(Option.K_GLOBAL);
    if (k < 1 || k > kGlobal) {
      throw new StorageException(
          Reason.INVALID_ARGUMENT,
          "Cannot pin a slot at " + k + " runs: expected 1 to k_global, which is " + kGlobal);
    }
    setPin(slotId, (int) k);
  }

  public void unpin(long slotId) {
    setPin(slotId, 0);
  }

  /** The keys of a slot, as they are now. */
  public KeyRange slotRange(long slotId) {
    return slot(engine.versions().current(), slotId).range();
  }

  /**
   * Flushes, merges each slot that overlaps the range to one run, and frees the space that no
   * snapshot pins. It runs on the calling thread, paused or not.
   *
   * @param checkCancelled run often; whatever it throws ends the call, and finished slots stay so
   */
  public Work compact(KeyRange range, Runnable checkCancelled) {
    checkWritable();
    host.flush();
    manualCalls.incrementAndGet();
    try {
      return ManualCompaction.run(scheduler, range, engine.options(), orClosed(checkCancelled));
    } finally {
      manualCalls.decrementAndGet();
    }
  }

  /**
   * Returns when no task is running and none could start. Tasks that a pause, a peak window or the
   * energy policy holds are not waited for.
   *
   * @param checkCancelled run often; whatever it throws ends the wait
   * @throws StorageException if a task that is due fails
   */
  public void awaitIdle(Runnable checkCancelled) {
    if (host.isReadOnly()) {
      return;
    }
    Runnable check = orClosed(checkCancelled);
    check.run();
    engine.versions().directory().checkWritable();
    host.awaitFlushes();
    failures.forgive();
    while (!scheduler.isIdle()) {
      check.run();
      Job job = workers.isStarted() ? null : scheduler.next();
      if (job != null) {
        workers.perform(job);
      } else {
        workers.wake();
        scheduler.awaitChange();
      }
    }
    StorageException cause = failures.standing();
    if (cause != null) {
      throw new StorageException(cause.reason(), "Compaction fails: " + cause.getMessage(), cause);
    }
  }

  /** Recent events, and the place to listen for new ones. */
  public EventLog events() {
    gate.reportDelays();
    return engine.events();
  }

  /** The slots, in key order. */
  public List<SlotStatus> slots() {
    checkOpen();
    synchronized (scheduler) {
      return scheduler.observe().slots().stream().map(this::slotStatus).toList();
    }
  }

  /** L0, newest first. */
  public List<RunStatus> level0() {
    return engine.versions().current().l0().stream().map(RunStatus::of).toList();
  }

  /** The tasks that are due and have not started, most urgent first. */
  public List<QueuedTask> queue() {
    checkOpen();
    return scheduler.queue();
  }

  public Status status() {
    checkOpen();
    Options options = engine.options();
    synchronized (scheduler) {
      int queued = scheduler.queue().size();
      TreeShape tree = scheduler.observe();
      monitor.sample(tree, Monitor.SECOND / 10);
      return new Status(
          options.get(Option.COMPACTION_POLICY),
          !options.get(Option.COMPACTION_ENABLED),
          monitor.conditions(),
          Budget.configured(options),
          monitor.budget(),
          monitor.current(tree),
          tree.slots().size(),
          survey.fileBytes(),
          engine.versions().directory().bytesRead(),
          engine.versions().directory().bytesWritten(),
          gate.stalledNanos(),
          queued,
          scheduler.running(),
          engine.events().latest(Event.Compaction.class),
          scheduler.totals(),
          host.orphansRemoved(),
          failures.last());
    }
  }

  private SlotStatus slotStatus(SlotShape shape) {
    SlotRecord record = survey.record(shape.id());
    Slot slot = record.slot();
    SlotHeat.Counts counts = slot.heat().counts();
    return new SlotStatus(
        slot.range(),
        shape,
        slot.heat().level(),
        counts,
        slot.runs().stream().map(RunStatus::of).toList(),
        new Amplification(
            record.writeAmplification(),
            Amplification.ratio(counts.runsVisited(), counts.reads()),
            shape.spaceAmplification()));
  }

  private void setPin(long slotId, int k) {
    checkWritable();
    engine.versions().update(current -> current.withSlot(slot(current, slotId).withPin(k)));
  }

  private static Slot slot(Version version, long slotId) {
    Slot slot = version.guards().withId(slotId);
    if (slot == null) {
      throw new StorageException(
          Reason.INVALID_ARGUMENT,
          "There is no slot " + slotId + "; sys.lsm_stats lists the slots");
    }
    return slot;
  }

  private void refresh() {
    gate.refresh();
    workers.wake();
  }

  private Runnable orClosed(Runnable checkCancelled) {
    return () -> {
      checkOpen();
      checkCancelled.run();
    };
  }

  private void checkOpen() {
    if (closed) {
      throw StorageException.closed();
    }
  }

  private void checkWritable() {
    checkOpen();
    if (host.isReadOnly()) {
      throw new StorageException(Reason.READ_ONLY, "The database is read-only");
    }
  }
}
