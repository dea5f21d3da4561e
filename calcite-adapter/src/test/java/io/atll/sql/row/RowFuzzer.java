package io.atll.sql.row;

import io.atll.engine.api.EntryBuffer;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import java.util.Arrays;
import java.util.List;

/**
 * Fuzz target: any bytes as a row's value or as a key give values or XX001. The first byte picks
 * the type, the second the field and the direction.
 */
public final class RowFuzzer {
  private RowFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length < 2) {
      return;
    }
    DataType type = RandomValues.TYPES.get((data[0] & 0xFF) % RandomValues.TYPES.size());
    int length = data.length - 2;
    Field field = new Field(0, (data[1] & 0xFF) >> 1, type, null);
    onlyDamage(() -> field.read(data, 2, length));
    EntryBuffer stored = new EntryBuffer(1, true, true);
    stored.add(data, 2, length, data, 2, length);
    StoredValues values = new StoredValues(stored);
    onlyDamage(() -> values.decode(field, null, 1));

    RowSummarizer summarizer = new RowSummarizer();
    summarizer.add(data, 2, length);
    byte[] summary = summarizer.finish();
    FieldFilter filter = new FieldFilter(field, null, null);
    onlyDamage(() -> filter.rulesOut(summary, 0, summary.length));
    onlyDamage(() -> filter.rulesOut(data, 2, length));

    KeyFormat format = keyFormat(type, (data[1] & 1) == 1);
    StoredKeys keys = new StoredKeys(format, stored);
    for (int part : List.of(0, 1)) {
      onlyDamage(() -> format.read(data, 2, length, part));
      onlyDamage(() -> keys.decode(part, null, 1));
    }
    onlyDamage(() -> format.primaryKey(Arrays.copyOfRange(data, 2, data.length), format));
  }

  static KeyFormat keyFormat(DataType type, boolean descending) {
    return new KeyFormat(
        8, List.of(new KeyColumn(0, type, descending), new KeyColumn(1, type, false)));
  }

  private static void onlyDamage(Runnable decoding) {
    try {
      decoding.run();
    } catch (SqlError e) {
      if (e.state() != SqlState.DAMAGED_FILE) {
        throw e;
      }
    }
  }
}
