package io.atll.sql.catalog;

import io.atll.sql.row.ByteWriter;
import io.atll.sql.row.KeyColumn;
import io.atll.sql.row.OrderedIntegers;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a catalog record: a format version, then fields that end themselves, in the encodings of
 * key columns. A list is its length and its elements. {@link RecordReader} mirrors it.
 */
final class RecordWriter {
  static final int VERSION = 1;
  static final KeyColumn TEXT = new KeyColumn(0, DataType.VARCHAR, false);

  private final ByteWriter out = new ByteWriter(64);

  RecordWriter() {
    number(VERSION);
  }

  void number(long value) {
    OrderedIntegers.write(out, value);
  }

  void flag(boolean value) {
    number(value ? 1 : 0);
  }

  void text(@Nullable String value) {
    TEXT.write(out, value);
  }

  void name(QualifiedName name) {
    text(name.schema());
    text(name.name());
  }

  void type(DataType type) {
    number(type.kind().code());
    number(type.precision());
    number(type.scale());
  }

  /** A boxed value, with its type unless it is NULL. */
  void value(@Nullable Object value) {
    flag(value != null);
    if (value != null) {
      DataType type = Values.typeOf(value);
      type(type);
      new KeyColumn(0, type, false).write(out, value);
    }
  }

  <T> void list(Collection<T> elements, Consumer<T> writer) {
    number(elements.size());
    elements.forEach(writer);
  }

  byte[] toArray() {
    return out.toArray();
  }
}
