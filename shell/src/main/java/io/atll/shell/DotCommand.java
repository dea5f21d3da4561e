package io.atll.shell;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The shell's own commands. A usage gives required arguments bare and optional ones in brackets.
 */
enum DotCommand {
  TABLES("", "list the tables and views"),
  SCHEMA("[TABLE]", "show the statements that define the database, or one table"),
  SLOTS("[TABLE]", "draw the slots, with their heat and runs"),
  IMPORT("FILE TABLE [OPTIONS]", "load a CSV file, creating the table if it is missing"),
  DUMP("[TABLE]", "print SQL that recreates the database, or one table"),
  READ("FILE", "run the statements in a file"),
  FORMAT("table|csv|json", "choose how results are printed"),
  TIMING("on|off", "show how long each statement takes"),
  HELP("", "show this list"),
  QUIT("", "leave; so do .exit and Ctrl-D");

  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

  private static final String LIST_TABLES =
      """
      SELECT schema_name AS "schema", object_name AS name, lower(kind) AS kind
      FROM sys.definitions WHERE kind IN ('TABLE', 'VIEW') ORDER BY 1, 2
      """;

  private final String arguments;
  private final String summary;

  DotCommand(String arguments, String summary) {
    this.arguments = arguments;
    this.summary = summary;
  }

  /** Runs a command line. Returns false if it failed and has said why. */
  static boolean run(String line, Shell shell) throws SQLException, IOException {
    List<String> words = words(line.replaceFirst(";$", ""));
    String name = words.remove(0).toLowerCase(Locale.ROOT);
    for (DotCommand command : values()) {
      if (command.spelling().equals(name.equals(".exit") ? ".quit" : name)) {
        command.check(words);
        return command.run(words, shell);
      }
    }
    throw new SQLException("There is no command " + name + "; .help lists them", "42601");
  }

  private boolean run(List<String> words, Shell shell) throws SQLException, IOException {
    String first = words.isEmpty() ? "" : words.get(0);
    switch (this) {
      case TABLES -> shell.execute(LIST_TABLES);
      case SCHEMA -> new Dump(shell, first).printSchema();
      case SLOTS -> SlotMap.print(shell, first);
      case IMPORT -> Import.run(shell, first, words.get(1), words.size() > 2 ? words.get(2) : "");
      case DUMP -> new Dump(shell, first).printAll();
      case READ -> {
        return shell.runFile(first);
      }
      case FORMAT -> shell.setFormat(Format.valueOf(first.toUpperCase(Locale.ROOT)));
      case TIMING -> shell.setTiming(first.equalsIgnoreCase("on"));
      case HELP -> printHelp(shell.output());
      case QUIT -> shell.quit();
    }
    return true;
  }

  private void check(List<String> given) throws SQLException {
    List<String> wanted = words(arguments);
    long required = wanted.stream().filter(word -> !word.startsWith("[")).count();
    boolean isChoice = arguments.contains("|");
    if (given.size() < required
        || given.size() > wanted.size()
        || (isChoice && !given.get(0).matches("(?i)" + arguments))) {
      throw new SQLException("Usage: " + usage(), "42601");
    }
  }

  private String spelling() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  private String usage() {
    return (spelling() + " " + arguments).strip();
  }

  private static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3));
    }
    return words;
  }

  private static void printHelp(Output output) throws IOException {
    for (DotCommand command : values()) {
      output.line(Cells.padRight(command.usage(), 30) + command.summary);
    }
    output.line("\nSQL statements end with a semicolon. Ctrl-C cancels the one that is running.");
  }
}
