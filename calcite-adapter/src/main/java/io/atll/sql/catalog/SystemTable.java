package io.atll.sql.catalog;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A built-in table: a source of items, and for each column a way to read it from an item. The
 * columns are added once, where the table is declared.
 */
public final class SystemTable<T> implements VirtualTable {
  private final QualifiedName name;
  private final String description;
  private final Function<SystemContext, List<T>> source;
  private final List<Column> columns = new ArrayList<>();
  private final List<Function<T, @Nullable Object>> readers = new ArrayList<>();

  /** A table of {@code sys}. */
  public SystemTable(String name, String description, Function<SystemContext, List<T>> source) {
    this(new QualifiedName(Schema.SYS, name), description, source);
  }

  public SystemTable(
      QualifiedName name, String description, Function<SystemContext, List<T>> source) {
    this.name = name;
    this.description = description;
    this.source = source;
  }

  /** How an enum constant reads in SQL. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public SystemTable<T> integer(String column, ToLongFunction<T> reader) {
    return add(column, DataType.INTEGER, false, reader::applyAsLong);
  }

  public SystemTable<T> integerOrNull(String column, Function<T, @Nullable Integer> reader) {
    return add(
        column,
        DataType.INTEGER,
        true,
        item -> {
          Integer value = reader.apply(item);
          return value == null ? null : Long.valueOf(value);
        });
  }

  public SystemTable<T> bigint(String column, ToLongFunction<T> reader) {
    return add(column, DataType.BIGINT, false, reader::applyAsLong);
  }

  public SystemTable<T> bigintOrNull(String column, Function<T, @Nullable Long> reader) {
    return add(column, DataType.BIGINT, true, reader::apply);
  }

  public SystemTable<T> real(String column, ToDoubleFunction<T> reader) {
    return add(column, DataType.DOUBLE, false, reader::applyAsDouble);
  }

  public SystemTable<T> realOrNull(String column, Function<T, @Nullable Double> reader) {
    return add(column, DataType.DOUBLE, true, reader::apply);
  }

  public SystemTable<T> millis(String column, ToLongFunction<T> nanos) {
    return real(column, item -> nanos.applyAsLong(item) / 1e6);
  }

  public SystemTable<T> micros(String column, ToLongFunction<T> nanos) {
    return real(column, item -> nanos.applyAsLong(item) / 1e3);
  }

  public SystemTable<T> flag(String column, Predicate<T> reader) {
    return add(column, DataType.BOOLEAN, false, reader::test);
  }

  public SystemTable<T> text(String column, Function<T, @Nullable String> reader) {
    return add(column, DataType.VARCHAR, true, reader::apply);
  }

  public SystemTable<T> choice(String column, Function<T, Enum<?>> reader) {
    return add(column, DataType.VARCHAR, false, item -> label(reader.apply(item)));
  }

  public SystemTable<T> time(String column, Function<T, @Nullable Instant> reader) {
    return add(
        column,
        DataType.TIMESTAMP_TZ,
        true,
        item -> {
          Instant time = reader.apply(item);
          return time == null ? null : Values.canonical(time.atOffset(ZoneOffset.UTC));
        });
  }

  @Override
  public QualifiedName name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Column> columns() {
    return List.copyOf(columns);
  }

  @Override
  public List<@Nullable Object[]> rows(SystemContext context) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (T item : source.apply(context)) {
      @Nullable Object[] row = new Object[readers.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = readers.get(i).apply(item);
      }
      rows.add(row);
    }
    return rows;
  }

  private SystemTable<T> add(
      String column, DataType type, boolean nullable, Function<T, @Nullable Object> reader) {
    columns.add(Column.of(column, type, nullable));
    readers.add(reader);
    return this;
  }
}
