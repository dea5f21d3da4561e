package io.atll.bench.policy;

import io.atll.bench.scratch.Scratch;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The subcommand {@code policies}. */
@Command(
    name = "policies",
    description = "Runs the compaction policies and RocksDB on the same seeded workloads.")
public final class PolicyBenchmark implements Callable<Integer> {
  @Option(
      names = "--workloads",
      split = ",",
      defaultValue = "skewed,read_heavy,moving,time_series,tenants,uniform,write_only,scan_heavy",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Workload> workloads = new ArrayList<>();

  @Option(
      names = "--contenders",
      split = ",",
      defaultValue =
          "adaptive,workload_guided,energy_aware,fixed_leveling,fixed_tiering,unlimited_credit,rocksdb_leveled,rocksdb_universal",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Contender> contenders = new ArrayList<>();

  @Option(names = "--scale", description = "Multiplies keys and operations, but not the memtable.")
  private double scale = 1;

  @Option(names = "--seed", description = "Fixes the keys, values and order of operations.")
  private long seed = 1;

  @Option(names = "--option", paramLabel = "name=value", description = "Sets an option of AtllDB.")
  private Map<String, String> options = new HashMap<>();

  @Option(names = "--out", description = "Takes the reports, and each database while it runs.")
  private Path out = Path.of("target", "policies");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    PrintWriter console = spec.commandLine().getOut();
    // Or the first contender would pay for compiling the code that they all run.
    measure(Workload.SCAN_HEAVY, Contender.ADAPTIVE, Sizing.STANDARD.times(Math.min(scale, 1)));
    console.println(Reports.heading());
    List<Result> results = new ArrayList<>();
    for (Workload workload : workloads) {
      for (Contender contender : contenders) {
        Result result = measure(workload, contender, workload.sizing().times(scale));
        results.add(result);
        console.println(Reports.line(result));
        Reports.write(results, seed, out);
      }
    }
    console.println("Wrote results.json, timeline.csv and comparison.html to " + out);
    return 0;
  }

  private Result measure(Workload workload, Contender contender, Sizing sizing) throws IOException {
    try (Scratch scratch = Scratch.in(out);
        Store store = contender.open(scratch.directory(), sizing, options)) {
      return new Trial(workload, sizing, store, scratch.directory(), seed).run(contender);
    }
  }
}
