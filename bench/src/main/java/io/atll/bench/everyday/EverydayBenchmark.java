package io.atll.bench.everyday;

import io.atll.bench.scratch.Scratch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The subcommand {@code everyday}. */
@Command(
    name = "everyday",
    description = "Loads, reads and updates orders through JDBC, each database in its own JVM.")
public final class EverydayBenchmark implements Callable<Integer> {
  private static final int STARTS = 5;

  @Option(names = "--rows", description = "How many to load. The other work is in proportion.")
  private long rows = 2_000_000;

  @Option(
      names = "--load-seconds",
      description = "Loads on past --rows until this time is up, and also reports the whole load.")
  private long loadSeconds;

  @Option(
      names = "--contenders",
      split = ",",
      defaultValue = "atll,sqlite,h2",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Contender> contenders = new ArrayList<>();

  @Option(
      names = "--work",
      split = ",",
      description = "Any of ${COMPLETION-CANDIDATES}; all if none is given. The load always runs.")
  private List<Work> work = new ArrayList<>();

  @Option(names = "--jvm", paramLabel = "FLAG", description = "Adds a flag, such as a profiler's.")
  private List<String> jvmFlags = new ArrayList<>();

  @Option(names = "--out", description = "Holds each database while it runs.")
  private Path out = Path.of("target", "everyday");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Work> wanted = work.isEmpty() ? List.of(Work.values()) : work;
    Map<Work, Map<Contender, Measure>> measures = new EnumMap<>(Work.class);
    for (Contender contender : contenders) {
      Consumer<Measure> record =
          measure -> {
            measures
                .computeIfAbsent(measure.work(), key -> new EnumMap<>(Contender.class))
                .put(contender, measure);
            console().println(Report.progress(contender, measure));
          };
      runTrial(contender, wanted, record);
      if (wanted.contains(Work.FIRST_ROW)) {
        record.accept(timeFirstRow(contender));
      }
    }
    console().println();
    Report.print(contenders, measures, console());
    return 0;
  }

  private void runTrial(Contender contender, List<Work> wanted, Consumer<Measure> record)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.in(out)) {
      runJava(
          Trial.class,
          Stream.concat(
                  Stream.of(contender, scratch.directory(), rows, loadSeconds), wanted.stream())
              .map(Object::toString)
              .toList(),
          line -> {
            if (Measure.isEncoded(line)) {
              record.accept(Measure.decode(line));
            } else {
              console().println(line);
            }
          });
    }
  }

  /** The median of several starts, from launching the process to reading its row. */
  private Measure timeFirstRow(Contender contender) throws IOException, InterruptedException {
    List<Double> millis = new ArrayList<>();
    for (int i = 0; i < STARTS; i++) {
      try (Scratch scratch = Scratch.in(out)) {
        long start = System.nanoTime();
        runJava(
            FirstRow.class,
            List.of(contender.url(scratch.directory(), false)),
            line -> {
              if (line.equals(FirstRow.TEXT)) {
                millis.add((double) (System.nanoTime() - start) / 1e6);
              }
            });
      }
    }
    millis.sort(null);
    return Measure.of(Work.FIRST_ROW, millis.get(STARTS / 2));
  }

  /** Runs a class with a heap of 1 GiB, and passes on its output. */
  private void runJava(Class<?> main, List<String> arguments, Consumer<String> lines)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx1g", "-cp", System.getProperty("java.class.path")));
    command.addAll(jvmFlags);
    command.add(main.getName());
    command.addAll(arguments);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      output.lines().forEach(lines);
      if (process.waitFor() != 0) {
        throw new IOException(main.getSimpleName() + " failed for " + arguments.get(0));
      }
    } finally {
      process.destroyForcibly();
    }
  }

  private PrintWriter console() {
    return spec.commandLine().getOut();
  }
}
