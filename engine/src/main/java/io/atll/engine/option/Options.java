package io.atll.engine.option;

import io.atll.engine.option.Setting.Source;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The current value of every option of one database.
 *
 * <p>Reading takes no lock and allocates nothing, so users read a value each time they need it and
 * a change applies at once.
 */
public final class Options {
  private final List<Runnable> observers = new CopyOnWriteArrayList<>();

  /** Indexed as {@link Option#all}, and replaced whole. */
  private volatile List<Setting<?>> settings;

  /**
   * The defaults, overridden by the values given when the database opens.
   *
   * @throws OptionException for an unknown name or a bad value
   */
  public Options(Map<String, String> given) {
    settings = Option.all().stream().<Setting<?>>map(Setting::byDefault).toList();
    given.forEach((name, text) -> put(Setting.parse(Option.named(name), text, Source.URL)));
  }

  /**
   * Applies what the manifest stored, beneath the values given at opening. A name that only a later
   * release knows is passed over.
   */
  public void load(Map<String, String> stored) {
    for (Setting<?> setting : settings) {
      String text = stored.get(setting.option().name());
      if (text != null && setting.source() != Source.URL) {
        put(Setting.parse(setting.option(), text, Source.STORED));
      }
    }
    observers.forEach(Runnable::run);
  }

  /** Applies a value that has just been stored, over one from any source. */
  public void apply(Option<?> option, String text) {
    put(Setting.parse(option, text, Source.STORED));
    observers.forEach(Runnable::run);
  }

  @SuppressWarnings("unchecked") // The setting at an option's index is always of that option.
  public <T> T get(Option<T> option) {
    return (T) settings.get(option.index()).value();
  }

  public List<Setting<?>> settings() {
    return settings;
  }

  /** Runs the observer after each change, on the thread that made it. */
  public void onChange(Runnable observer) {
    observers.add(observer);
  }

  private synchronized void put(Setting<?> changed) {
    settings =
        settings.stream()
            .<Setting<?>>map(
                setting -> setting.option().equals(changed.option()) ? changed : setting)
            .toList();
  }
}
