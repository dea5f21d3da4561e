package io.atll.bench.micro;

import io.atll.bench.scratch.Scratch;
import io.atll.engine.Engine;
import io.atll.engine.WriteBatch;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.Snapshot;
import io.atll.engine.event.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A merge of four overlapping runs into one, on one thread, up to its synced files and its commit
 * to the manifest. An operation is a megabyte of input keys and values.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgs = "-Xmx1g")
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 10, time = 2)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class MergeBenchmark {
  private static final int MEGABYTES = 48;
  private static final int RUNS = 4;

  /** Whether the time includes deleting the input files, which a snapshot otherwise puts off. */
  @Param({"false", "true"})
  public boolean deleting;

  private Scratch scratch;
  private Engine engine;
  private Snapshot inputs;

  @Setup(Level.Invocation)
  public void writeRuns() throws IOException {
    scratch = Scratch.in(Path.of("target", "micro"));
    Path directory = scratch.directory();
    engine = Engine.open(directory, OpenMode.CREATE, Map.of("compaction_enabled", "false"));
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < RUNS; run++) {
      WriteBatch batch = new WriteBatch();
      for (int number = run; number < (MEGABYTES << 20) / Entries.BYTES; number += RUNS) {
        batch.put(Entries.key(number), Entries.value(random));
      }
      engine.write(batch, false);
      engine.flush();
    }
    inputs = engine.snapshot();
    if (deleting) {
      inputs.close();
    }
  }

  @TearDown(Level.Invocation)
  public void delete() throws IOException {
    inputs.close();
    engine.close();
    scratch.close();
  }

  @Benchmark
  @OperationsPerInvocation(MEGABYTES)
  public Work merge() {
    Work work = engine.compaction().compact(KeyRange.ALL, () -> {});
    if (work.bytesWritten() < MEGABYTES * 1_000_000L) {
      throw new IllegalStateException("The runs were not all rewritten: " + work);
    }
    return work;
  }
}
