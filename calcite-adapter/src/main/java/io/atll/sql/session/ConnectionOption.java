package io.atll.sql.session;

import io.atll.engine.option.Syntax;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An option that belongs to one connection. The database's own are in the engine's registry.
 *
 * @param fixed whether only the URL sets it, so that SQL cannot lift a restriction
 */
record ConnectionOption<T>(
    String name, Syntax<T> syntax, T defaultValue, boolean fixed, String description) {
  enum Sync {
    FULL,
    NORMAL
  }

  enum Mode {
    RWC,
    RW,
    RO
  }

  static final ConnectionOption<Sync> SYNC =
      new ConnectionOption<>(
          "sync",
          Syntax.choice(Sync.class),
          Sync.FULL,
          false,
          "Whether a commit survives power loss (full) or only a killed process (normal)");
  static final ConnectionOption<Mode> MODE =
      new ConnectionOption<>(
          "mode",
          Syntax.choice(Mode.class),
          Mode.RWC,
          true,
          "Create the database if missing (rwc), require it (rw), or only read it (ro)");
  static final ConnectionOption<Duration> LOCK_TIMEOUT =
      new ConnectionOption<>(
          "lock_timeout",
          Syntax.time(Duration.ZERO, Duration.ofDays(1)),
          Duration.ofSeconds(10),
          false,
          "The longest wait for a lock");
  static final ConnectionOption<Boolean> FILE_ACCESS =
      new ConnectionOption<>(
          "file_access", Syntax.flag(), true, true, "Whether routines that take a path may run");
  static final ConnectionOption<Boolean> PLAN_CACHE =
      planning("plan_cache", "Whether statements of one shape share a plan");
  static final ConnectionOption<Boolean> PUSHDOWN =
      planning("pushdown", "Whether filters, order and limits become key ranges");
  static final ConnectionOption<Boolean> USE_INDEXES =
      planning("use_indexes", "Whether queries may read secondary indexes");
  static final ConnectionOption<Boolean> DECORRELATE =
      planning("decorrelate", "Whether subqueries may become joins");

  static final List<ConnectionOption<?>> ALL =
      List.of(
          SYNC, MODE, LOCK_TIMEOUT, FILE_ACCESS, PLAN_CACHE, PUSHDOWN, USE_INDEXES, DECORRELATE);

  static @Nullable ConnectionOption<?> find(String name) {
    String folded = name.toLowerCase(Locale.ROOT);
    return ALL.stream().filter(option -> option.name.equals(folded)).findAny().orElse(null);
  }

  private static ConnectionOption<Boolean> planning(String name, String description) {
    return new ConnectionOption<>(name, Syntax.flag(), true, false, description);
  }
}
