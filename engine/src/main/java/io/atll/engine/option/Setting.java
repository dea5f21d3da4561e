package io.atll.engine.option;

/** An option's current value, and where it came from. */
public record Setting<T>(Option<T> option, T value, Source source) {
  /** Where a value came from. When a database opens, a later source overrides an earlier one. */
  public enum Source {
    DEFAULT,
    STORED,
    URL
  }

  static <T> Setting<T> byDefault(Option<T> option) {
    return new Setting<>(option, option.defaultValue(), Source.DEFAULT);
  }

  static <T> Setting<T> parse(Option<T> option, String text, Source source) {
    return new Setting<>(option, option.parse(text), source);
  }

  public String text() {
    return option.syntax().format(value);
  }

  public String defaultText() {
    return option.syntax().format(option.defaultValue());
  }
}
