package io.atll.bench.micro;

import io.atll.engine.option.Options;
import io.atll.engine.policy.Bandit;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time that the bandit takes to pick one of 16 slots and learn its reward. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ChoiceBenchmark {
  private final List<Long> slots = LongStream.range(0, 16).boxed().toList();
  private final Options options = new Options(Map.of());
  private final Bandit bandit = new Bandit(new SplittableRandom(1));

  @Benchmark
  public double choose() {
    int slot = bandit.pick(slots, options).index();
    return bandit.learn(slot, slot < 4 ? 0.05 : 0.005, options);
  }
}
