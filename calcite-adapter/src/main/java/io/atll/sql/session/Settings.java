package io.atll.sql.session;

import io.atll.engine.api.OpenMode;
import io.atll.engine.option.Option;
import io.atll.engine.option.OptionException;
import io.atll.sql.catalog.Schema;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.plan.physical.Switches;
import io.atll.sql.transaction.Isolation;
import io.atll.sql.transaction.TransactionOptions;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a connection has chosen, by its URL, by JDBC or by {@code SET}. */
final class Settings {
  /**
   * The options of the URL that are the database's. They count only if this connection opens it.
   */
  final Map<String, String> databaseOptions = new LinkedHashMap<>();

  String schema = Schema.PUBLIC;
  volatile ZoneId zone = ZoneId.systemDefault();

  private final Map<String, String> fromUrl = new HashMap<>();
  private final Map<String, String> values = new HashMap<>();

  // Derived whenever a value changes, since every statement reads them.
  private TransactionOptions transactionOptions;
  private Switches switches;
  private boolean cachesPlans;

  /** Checks every name and value of a URL. */
  Settings(Map<String, String> url) {
    url.forEach(
        (name, value) -> {
          ConnectionOption<?> option = ConnectionOption.find(name);
          if (option != null) {
            option.syntax().parse(option.name(), value);
            fromUrl.put(option.name(), value);
          } else {
            Option<?> known = databaseOption(name);
            databaseOptions.put(known.name(), known.canonical(value));
          }
        });
    values.putAll(fromUrl);
    derive(Isolation.READ_COMMITTED, false);
  }

  /** Sets an option, or with null puts back what the URL gave. */
  void set(String name, @Nullable String value) {
    ConnectionOption<?> option = ConnectionOption.find(name);
    if (option == null) {
      throw new SqlError(
          SqlState.INVALID_ARGUMENT,
          "%1$s belongs to the database: CALL sys.set_option('%1$s', ...) sets it"
              .formatted(databaseOption(name).name()));
    } else if (option.fixed()) {
      throw new SqlError(SqlState.NOT_PERMITTED, "Only the URL can set " + option.name());
    } else if (value != null) {
      option.syntax().parse(option.name(), value);
    }
    values.compute(option.name(), (key, old) -> value != null ? value : fromUrl.get(key));
    derive(transactionOptions.isolation(), transactionOptions.readOnly());
  }

  /** Sets the modes of later transactions. One opened with {@code mode=ro} stays read-only. */
  void setModes(Isolation isolation, boolean readOnly) {
    derive(isolation, readOnly);
  }

  /** The options for a transaction with modes of its own. */
  TransactionOptions transactionOptions(Isolation isolation, boolean readOnly) {
    return new TransactionOptions(
        isolation,
        readOnly || openMode() == OpenMode.READ_ONLY,
        get(ConnectionOption.SYNC) == ConnectionOption.Sync.FULL,
        get(ConnectionOption.LOCK_TIMEOUT));
  }

  TransactionOptions transactionOptions() {
    return transactionOptions;
  }

  Switches switches() {
    return switches;
  }

  boolean cachesPlans() {
    return cachesPlans;
  }

  boolean allowsFiles() {
    return get(ConnectionOption.FILE_ACCESS);
  }

  OpenMode openMode() {
    return switch (get(ConnectionOption.MODE)) {
      case RWC -> OpenMode.CREATE;
      case RW -> OpenMode.READ_WRITE;
      case RO -> OpenMode.READ_ONLY;
    };
  }

  private void derive(Isolation isolation, boolean readOnly) {
    transactionOptions = transactionOptions(isolation, readOnly);
    switches =
        new Switches(
            get(ConnectionOption.PUSHDOWN),
            get(ConnectionOption.USE_INDEXES),
            get(ConnectionOption.DECORRELATE));
    cachesPlans = get(ConnectionOption.PLAN_CACHE);
  }

  private <T> T get(ConnectionOption<T> option) {
    String text = values.get(option.name());
    return text == null ? option.defaultValue() : option.syntax().parse(option.name(), text);
  }

  private static Option<?> databaseOption(String name) {
    if (!Option.names().contains(name.toLowerCase(Locale.ROOT))) {
      throw OptionException.unknown(
          name, SessionInfo.options().stream().map(SessionInfo.OptionInfo::name).toList());
    }
    return Option.named(name);
  }
}
