package io.atll.sql.sys.dashboard;

import static io.atll.sql.sys.dashboard.Chart.Mark.BAR;
import static io.atll.sql.sys.dashboard.Chart.Mark.DOT;
import static io.atll.sql.sys.dashboard.Chart.Mark.LINE;

import io.atll.engine.event.Event;
import io.atll.engine.event.EventLog;
import io.atll.engine.policy.TaskKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The charts of recent events. */
final class History {
  private static final double MB = 1 << 20;

  private final List<Event.Sample> samples;
  private final List<Event.Compaction> tasks;
  private final List<Event.Reward> rewards;
  private final List<Event.Stall> stalls;
  private final Instant start;
  private final Instant end;

  History(EventLog events, Event.Sample now) {
    samples = new ArrayList<>(events.recent(Event.Sample.class));
    if (samples.isEmpty()) {
      samples.add(now);
    }
    tasks = events.recent(Event.Compaction.class);
    rewards = events.recent(Event.Reward.class);
    stalls = events.recent(Event.Stall.class);
    List<Instant> times =
        Stream.of(samples, tasks, rewards, stalls)
            .flatMap(List::stream)
            .map(Event::time)
            .sorted(Comparator.naturalOrder())
            .toList();
    start = times.get(0);
    end = times.get(times.size() - 1);
  }

  List<Chart> charts() {
    return List.of(
        chart("Compactions, MB written", Figures::number)
            .add("drain", BAR, tasks(kind -> kind == TaskKind.DRAIN))
            .add("merge", BAR, tasks(kind -> kind == TaskKind.MERGE || kind == TaskKind.MANUAL))
            .add(
                "space",
                BAR,
                tasks(
                    kind ->
                        kind == TaskKind.SPACE
                            || kind == TaskKind.TOMBSTONES
                            || kind == TaskKind.RECLAIM))
            .add("split, join", DOT, tasks(TaskKind::movesGuard)),
        chart("Bandit rewards, scaled", Figures::number)
            .add("cooler slots", DOT, rewards(reward -> reward.heat() < 0.5))
            .add("heat over 0.5", DOT, rewards(reward -> reward.heat() >= 0.5)),
        chart("L0 pressure, in files", Figures::number)
            .add("files", LINE, samples(Event.Sample::level0Files))
            .add("stalls", DOT, stalls.stream().map(History::point).toList()),
        chart("Latency", Figures::nanos)
            .logarithmic()
            .add("read p99", LINE, busySamples(sample -> sample.reads().p99()))
            .add("write p99", LINE, busySamples(sample -> sample.writes().p99()))
            .add("read p50", LINE, busySamples(sample -> sample.reads().p50()))
            .add("write p50", LINE, busySamples(sample -> sample.writes().p50())),
        chart("Amplification", Figures::number)
            .add("read", LINE, busySamples(sample -> sample.amplification().read()))
            .add("write", LINE, busySamples(sample -> sample.amplification().write()))
            .add("space", LINE, samples(sample -> sample.amplification().space())),
        chart("Operations a second", Figures::number)
            .add("reads", LINE, samples(sample -> sample.reads().perSecond()))
            .add("commits", LINE, samples(sample -> sample.writes().perSecond())));
  }

  private Chart chart(String title, DoubleFunction<String> unit) {
    return new Chart(title, start, end, unit);
  }

  private List<Chart.Point> samples(ToDoubleFunction<Event.Sample> measure) {
    return samples.stream()
        .map(
            sample ->
                new Chart.Point(
                    sample.time(),
                    measure.applyAsDouble(sample),
                    Figures.number(measure.applyAsDouble(sample))))
        .toList();
  }

  /** Leaves out the seconds in which there was nothing to measure. */
  private List<Chart.Point> busySamples(ToDoubleFunction<Event.Sample> measure) {
    return samples(measure).stream().filter(point -> point.value() > 0).toList();
  }

  private List<Chart.Point> tasks(Predicate<TaskKind> wanted) {
    return tasks.stream().filter(task -> wanted.test(task.kind())).map(History::point).toList();
  }

  private List<Chart.Point> rewards(Predicate<Event.Reward> wanted) {
    return rewards.stream()
        .filter(wanted)
        .map(
            reward ->
                new Chart.Point(
                    reward.time(),
                    reward.scaled(),
                    "slot " + reward.slotId() + ": " + Figures.number(reward.reward())))
        .toList();
  }

  private static Chart.Point point(Event.Compaction task) {
    long written = task.work().bytesWritten();
    String note =
        "slot "
            + task.slotId()
            + ": "
            + task.runsBefore()
            + " to "
            + Figures.count(task.runsAfter(), "run")
            + ", "
            + Figures.bytes(written)
            + " in "
            + Figures.nanos((double) task.nanos());
    return new Chart.Point(task.time(), written / MB, note);
  }

  private static Chart.Point point(Event.Stall stall) {
    return new Chart.Point(
        stall.time(),
        stall.level0Files(),
        "writers waited " + Figures.nanos((double) stall.nanos()));
  }
}
