package io.atll.sql.session;

import io.atll.engine.option.Option;
import io.atll.engine.option.Syntax;
import io.atll.sql.parse.Parser;
import java.util.ArrayList;
import java.util.List;

/** What a client can learn of the dialect and the options with no database open. */
public final class SessionInfo {
  /**
   * An option that a URL may hold.
   *
   * @param allowed its values, in words
   */
  public record OptionInfo(String name, String defaultValue, String allowed, String description) {}

  private SessionInfo() {}

  /** The options of a connection, then those of a database. */
  public static List<OptionInfo> options() {
    List<OptionInfo> options = new ArrayList<>();
    ConnectionOption.ALL.forEach(option -> options.add(describe(option)));
    Option.all().forEach(option -> options.add(describe(option)));
    return options;
  }

  /** The words that are a name only in quotes, in order. */
  public static List<String> reservedWords() {
    return Parser.RESERVED_WORDS.stream().sorted().toList();
  }

  private static <T> OptionInfo describe(ConnectionOption<T> option) {
    return describe(option.name(), option.syntax(), option.defaultValue(), option.description());
  }

  private static <T> OptionInfo describe(Option<T> option) {
    return describe(option.name(), option.syntax(), option.defaultValue(), option.description());
  }

  private static <T> OptionInfo describe(
      String name, Syntax<T> syntax, T value, String description) {
    return new OptionInfo(name, syntax.format(value), syntax.allowed(), description);
  }
}
