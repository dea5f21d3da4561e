package io.atll.bench;

import io.atll.bench.everyday.EverydayBenchmark;
import io.atll.bench.micro.MicroBenchmarks;
import io.atll.bench.policy.PolicyBenchmark;
import io.atll.bench.tpch.TpchBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code atll-bench.jar}. */
@Command(
    name = "atll-bench",
    description = "Benchmarks AtllDB beside its peers.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      EverydayBenchmark.class,
      MicroBenchmarks.class,
      PolicyBenchmark.class,
      TpchBenchmark.class
    })
public final class Bench {
  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  public static CommandLine commandLine() {
    return new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true);
  }
}
