package io.atll.bench.micro;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** The subcommand {@code micro}. */
@Command(
    name = "micro",
    description = "Runs the engine's JMH benchmarks. Arguments are JMH's, such as: get -prof gc")
public final class MicroBenchmarks implements Callable<Integer> {
  @Unmatched private String[] arguments = {};

  @Override
  public Integer call() throws CommandLineOptionException, RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    new Runner(options.parent(new CommandLineOptions(arguments)).shouldFailOnError(true).build())
        .run();
    return 0;
  }
}
