package io.atll.bench.policy;

import com.sun.management.OperatingSystemMXBean;
import io.atll.bench.policy.Result.Figure;
import io.atll.engine.option.Options;
import io.atll.engine.policy.Energy;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.HdrHistogram.Histogram;

/** One workload on one store, from a single thread. Every read is checked to find its rows. */
final class Trial {
  private static final int MOMENTS = 40;

  private final Workload workload;
  private final Sizing sizing;
  private final Store store;
  private final Path directory;
  private final SplittableRandom random;
  private final byte[] value = new byte[Sizing.VALUE_BYTES];
  private final Histogram latencies = new Histogram(3);
  private final List<Result.Moment> timeline = new ArrayList<>();
  private final long startNanos = System.nanoTime();
  private final long startCpuNanos = processCpuNanos();
  private long keys;
  private long writes;
  private long operations;

  Trial(Workload workload, Sizing sizing, Store store, Path directory, long seed) {
    this.workload = workload;
    this.sizing = sizing;
    this.store = store;
    this.directory = directory;
    random = new SplittableRandom(seed);
  }

  Result run(Contender contender) {
    load();
    store.settle();
    Store.Counters loaded = store.counters();
    int loadMoments = timeline.size();
    long mixStart = System.nanoTime();
    mix();
    double mixSeconds = (System.nanoTime() - mixStart) / 1e9;
    store.settle();
    Result.Moment last = mark();

    Store.Counters end = store.counters();
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    figures.put(Figure.WRITE_AMP, last.writeAmp());
    figures.put(Figure.SPACE_AMP, last.spaceAmp());
    figures.put(Figure.STALLS, (double) end.stalls());
    figures.put(Figure.STALL_SECONDS, last.stallSeconds());
    long cpuNanos = processCpuNanos() - startCpuNanos;
    figures.put(
        Figure.JOULES,
        Energy.joules(cpuNanos, end.bytesRead(), end.bytesWritten(), new Options(Map.of())));
    if (latencies.getTotalCount() > 0) {
      double mixBytes = (double) (writes - sizing.keys()) * Sizing.ENTRY_BYTES;
      figures.put(
          Figure.WRITE_AMP_AFTER_LOAD, (end.bytesWritten() - loaded.bytesWritten()) / mixBytes);
      figures.put(Figure.READ_AMP, (double) end.runsConsulted() / end.reads());
      figures.put(Figure.HOT_RUNS, store.hotRuns());
      figures.put(
          Figure.MEAN_SPACE_AMP,
          timeline.stream()
              .skip(loadMoments)
              .mapToDouble(Result.Moment::spaceAmp)
              .average()
              .orElseThrow());
      figures.put(Figure.OPERATIONS_PER_SECOND, latencies.getTotalCount() / mixSeconds);
      figures.put(Figure.P50_US, latencies.getValueAtPercentile(50) / 1e3);
      figures.put(Figure.P99_US, latencies.getValueAtPercentile(99) / 1e3);
    }
    return new Result(workload, contender, sizing, figures, timeline);
  }

  private void load() {
    int[] order = new int[sizing.keys()];
    for (int i = 0; i < order.length; i++) {
      int place = workload.appends() ? i : random.nextInt(i + 1);
      order[i] = order[place];
      order[place] = i;
    }
    for (int key : order) {
      random.nextBytes(value);
      store.put(Store.key(key), value);
      keys++;
      writes++;
      if (++operations % (order.length / 10) == 0) {
        mark();
      }
    }
  }

  private void mix() {
    long count = workload.operations(sizing);
    for (long done = 0; done < count; done++) {
      double progress = (double) done / count;
      Workload.Operation operation = workload.nextOperation(random);
      boolean appends = operation == Workload.Operation.WRITE && workload.appends();
      perform(operation, appends ? keys++ : workload.nextKey(random, keys, progress));
      operations++;
      if ((done + 1) % (count / MOMENTS) == 0) {
        store.watch(workload.hotSpan(keys, progress));
        mark();
      }
    }
  }

  private void perform(Workload.Operation operation, long number) {
    byte[] key = Store.key(number);
    if (operation == Workload.Operation.WRITE) {
      random.nextBytes(value);
      writes++;
    }
    long start = System.nanoTime();
    switch (operation) {
      case WRITE -> store.put(key, value);
      case READ -> check(number, store.get(key), 1);
      case SCAN ->
          check(
              number,
              store.scan(key, Workload.SCAN_ROWS),
              Math.min(Workload.SCAN_ROWS, keys - number));
    }
    latencies.recordValue(System.nanoTime() - start);
  }

  private static void check(long key, int length, long rows) {
    if (length != rows * Sizing.VALUE_BYTES) {
      throw new IllegalStateException(
          "Read " + length + " bytes for " + rows + " rows from key " + key);
    }
  }

  private Result.Moment mark() {
    Store.Counters counters = store.counters();
    long onDisk =
        Arrays.stream(Objects.requireNonNull(directory.toFile().listFiles()))
            .mapToLong(File::length)
            .sum();
    Result.Moment moment =
        new Result.Moment(
            (System.nanoTime() - startNanos) / 1e9,
            operations,
            (double) counters.bytesWritten() / (writes * Sizing.ENTRY_BYTES),
            (double) onDisk / (keys * Sizing.ENTRY_BYTES),
            counters.level0Files(),
            counters.stallNanos() / 1e9);
    timeline.add(moment);
    return moment;
  }

  private static long processCpuNanos() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
  }
}
