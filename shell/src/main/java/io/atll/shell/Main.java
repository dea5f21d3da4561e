package io.atll.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads the arguments, opens the database, and runs scripts or the prompt. */
@Command(
    name = "atll",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = {
      "Opens a prompt on an AtllDB database. With -c, -f or piped input, runs those statements"
          + " and exits, with status 1 at the first error."
    })
public final class Main implements Callable<Integer> {
  private static final char UNDECODABLE = 0xFFFD;

  @Parameters(
      paramLabel = "DIRECTORY",
      description = "The database, created if missing, or :memory:. May end in ?option=value&...")
  private String location = "";

  @ArgGroup(multiplicity = "0..*")
  private List<Source> sources = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private Format format = Format.TABLE;

  @Option(names = "--timing", description = "Show how long each statement takes.")
  private boolean timing;

  private final InputStream input;
  private final Output output;
  private final boolean onTerminal;

  /** One -c or -f. They run in the order given. */
  private static final class Source {
    @Option(names = "-c", paramLabel = "SQL", description = "Run these statements.")
    @Nullable String sql;

    @Option(names = "-f", paramLabel = "FILE", description = "Run the statements in a file.")
    String file = "";
  }

  private Main(InputStream input, Output output, boolean onTerminal) {
    this.input = input;
    this.output = output;
    this.onTerminal = onTerminal;
  }

  public static void main(String[] arguments) {
    System.exit(
        run(
            arguments,
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Prompt.isAvailable()));
  }

  /** Runs the shell with no terminal, and returns its exit status. */
  public static int run(String[] arguments, InputStream in, OutputStream out, OutputStream err) {
    return run(arguments, in, out, err, false);
  }

  private static int run(
      String[] arguments, InputStream in, OutputStream out, OutputStream err, boolean onTerminal) {
    Output output = new Output(out, err);
    for (String argument : arguments) {
      if (argument.indexOf(UNDECODABLE) >= 0) {
        output.error("An argument is not text in this locale's encoding. Set LC_ALL=C.UTF-8.");
        return CommandLine.ExitCode.USAGE;
      }
    }
    CommandLine commandLine =
        new CommandLine(new Main(in, output, onTerminal))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setAllowOptionsAsOptionParameters(true)
            .setOut(new PrintWriter(out, true, UTF_8))
            .setErr(new PrintWriter(err, true, UTF_8));
    commandLine
        .getCommandSpec()
        .version("AtllDB " + Main.class.getPackage().getImplementationVersion());
    return commandLine.execute(arguments);
  }

  @Override
  public Integer call() {
    try (Shell shell = new Shell(location, output, format, timing)) {
      if (!sources.isEmpty()) {
        return runSources(shell) ? 0 : 1;
      } else if (!onTerminal) {
        return shell.run(Script.of("", input)) ? 0 : 1;
      }
      Prompt.run(shell, output);
      return 0;
    } catch (SQLException e) {
      output.error(ErrorReport.of(e));
    } catch (IOException e) {
      output.error(ErrorReport.of(e));
    }
    return 1;
  }

  private boolean runSources(Shell shell) throws IOException {
    for (Source source : sources) {
      if (!(source.sql == null ? shell.runFile(source.file) : shell.run(Script.of(source.sql)))) {
        return false;
      }
    }
    return true;
  }
}
