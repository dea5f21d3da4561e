package io.atll.sql.catalog;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.row.ByteReader;
import io.atll.sql.row.KeyColumn;
import io.atll.sql.row.OrderedIntegers;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what {@link RecordWriter} wrote. */
final class RecordReader {
  private final ByteReader in;

  RecordReader(byte[] record) {
    in = new ByteReader(record);
    long version = number();
    if (version != RecordWriter.VERSION) {
      throw new SqlError(
          SqlState.CANNOT_OPEN,
          "The catalog has format version %s, and this version of AtllDB reads %s"
              .formatted(version, RecordWriter.VERSION));
    }
  }

  long number() {
    return OrderedIntegers.read(in);
  }

  int integer() {
    return (int) number();
  }

  boolean flag() {
    return number() != 0;
  }

  @Nullable String optionalText() {
    return (String) RecordWriter.TEXT.read(in);
  }

  String text() {
    return present(optionalText());
  }

  QualifiedName name() {
    return new QualifiedName(text(), text());
  }

  DataType type() {
    return new DataType(TypeKind.ofCode(integer()), integer(), integer());
  }

  @Nullable Object optionalValue() {
    return flag() ? new KeyColumn(0, type(), false).read(in) : null;
  }

  Object value() {
    return present(optionalValue());
  }

  /** A constant, which is stored by its name. */
  <E extends Enum<E>> E constant(Class<E> kind) {
    return Enum.valueOf(kind, text());
  }

  <T> List<T> list(Supplier<T> reader) {
    List<T> elements = new ArrayList<>();
    for (long left = number(); left > 0; left--) {
      elements.add(reader.get());
    }
    return elements;
  }

  private static <T> T present(@Nullable T value) {
    if (value == null) {
      throw ByteReader.malformed("a field of the catalog is missing");
    }
    return value;
  }
}
