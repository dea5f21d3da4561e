package io.atll.bench.micro;

import io.atll.bench.scratch.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.rocksdb.RocksDBException;

/** Operations a second, on one thread, at uniform keys of a compacted store that fits its cache. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgs = "-Xmx1g")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class OperationsBenchmark {
  private static final int KEYS = 500_000;

  @Param({"atll", "rocksdb"})
  public String engine;

  private final SplittableRandom random = new SplittableRandom(1);
  private Scratch scratch;
  private KeyValues store;

  @Setup
  public void load() throws IOException, RocksDBException {
    scratch = Scratch.in(Path.of("target", "micro"));
    Path directory = scratch.directory();
    store = engine.equals("atll") ? new KeyValues.Atll(directory) : new KeyValues.Rocks(directory);
    for (int number = 0; number < KEYS; number++) {
      store.put(Entries.key(number), Entries.value(random));
    }
    store.compact();
  }

  @TearDown
  public void delete() throws IOException {
    store.close();
    scratch.close();
  }

  @Benchmark
  public void put() throws RocksDBException {
    store.put(anyKey(), Entries.value(random));
  }

  @Benchmark
  public byte[] get() throws RocksDBException {
    return Objects.requireNonNull(store.get(anyKey()));
  }

  @Benchmark
  public byte @Nullable [] miss() throws RocksDBException {
    return store.get(Entries.key(KEYS + random.nextLong(KEYS)));
  }

  @Benchmark
  public void seek(Blackhole sink) {
    store.scan(anyKey(), 1, sink);
  }

  @Benchmark
  public void scan100(Blackhole sink) {
    store.scan(anyKey(), 100, sink);
  }

  private byte[] anyKey() {
    return Entries.key(random.nextInt(KEYS));
  }
}
