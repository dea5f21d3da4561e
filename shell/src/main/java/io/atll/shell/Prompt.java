package io.atll.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The interactive loop: line editing, history, and Ctrl-C to cancel. */
final class Prompt {
  private Prompt() {}

  /** Whether both standard input and standard output are a terminal. */
  @SuppressWarnings("SystemConsoleNull") // The check that it asks for is made by reflection.
  static boolean isAvailable() {
    Console console = System.console();
    try {
      // Java 22 to 24 give a console with no terminal too, and have this method to tell.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  static void run(Shell shell, Output output) throws IOException, SQLException {
    try (Terminal terminal = TerminalBuilder.builder().system(true).encoding(UTF_8).build()) {
      terminal.handle(Terminal.Signal.INT, signal -> shell.cancel());
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .parser(Prompt::parse)
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.INSERT_TAB, true)
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
              .variable(
                  LineReader.HISTORY_FILE,
                  Path.of(System.getProperty("user.home"), ".atll_history"))
              .build();
      shell.setTiming(true);
      output.message(
          "AtllDB %s. End statements with a semicolon; .help lists the commands."
              .formatted(shell.connection().getMetaData().getDatabaseProductVersion()));
      while (!shell.hasQuit()) {
        try {
          shell.run(Script.of(reader.readLine(shell.inTransaction() ? "atll*> " : "atll> ")));
        } catch (UserInterruptException dropped) {
          // Ctrl-C at the prompt drops what was typed.
        } catch (EndOfFileException end) {
          shell.quit();
        } catch (IOException e) {
          output.error(ErrorReport.of(e));
        }
      }
    }
  }

  /** Makes Enter start another line until the text is whole statements. */
  private static ParsedLine parse(String text, int cursor, Parser.ParseContext context) {
    if (context != Parser.ParseContext.COMPLETE && !Script.isComplete(text)) {
      throw new EOFError(-1, cursor, "The statement goes on");
    }
    return new DefaultParser().escapeChars(null).parse(text, cursor, Parser.ParseContext.COMPLETE);
  }
}
