package io.atll.engine.log;

import io.atll.engine.api.Limits;
import io.atll.engine.api.StorageException;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.entry.Entry;
import java.util.function.ObjLongConsumer;

/**
 * The puts and deletes of one commit, encoded as the log stores them.
 *
 * <pre>change: key:sized, then 0 for a delete, or value length + 1:varint and the value</pre>
 */
public final class Batch {
  private static final int MAX_BYTES = 1 << 30;
  private static final int FIRST_CHANGE = LogRecord.HEADER_BYTES + 1;

  private final ByteSink record;
  private long dataBytes;

  public Batch(int expectedBytes) {
    record = LogRecord.begin(LogRecord.COMMIT, expectedBytes);
  }

  public void add(Entry change) {
    Limits.check(change.keyLength(), change.valueLength());
    int length = change.keyLength() + change.valueLength();
    if (length > MAX_BYTES - record.size()) {
      throw new StorageException(
          StorageException.Reason.TOO_LARGE, "A batch holds at most 1GB; stage larger commits");
    }
    record.putVarint(change.keyLength());
    record.put(change.keyArray(), change.keyOffset(), change.keyLength());
    record.putVarint(change.isTombstone() ? 0 : change.valueLength() + 1);
    record.put(change.valueArray(), change.valueOffset(), change.valueLength());
    dataBytes += length;
  }

  public boolean isEmpty() {
    return record.size() == FIRST_CHANGE;
  }

  /** The bytes of its keys and values. */
  public long dataBytes() {
    return dataBytes;
  }

  public void clear() {
    record.truncate(FIRST_CHANGE);
    dataBytes = 0;
  }

  /** Passes each change to an action, in order, under a sequence number. */
  public void forEach(long sequence, ObjLongConsumer<Entry> action) {
    decode(new ByteSource("", record.array(), FIRST_CHANGE, record.size()), sequence, action);
  }

  ByteSink record() {
    return record;
  }

  static void decode(ByteSource changes, long sequence, ObjLongConsumer<Entry> action) {
    Entry change = new Entry();
    while (changes.remaining() > 0) {
      int keyLength = changes.getVarint();
      change.setKey(changes.array(), changes.skip(keyLength), keyLength);
      int valueLength = changes.getVarint() - 1;
      if (valueLength < 0) {
        change.setTombstone();
      } else {
        change.setValue(changes.array(), changes.skip(valueLength), valueLength);
      }
      action.accept(change, sequence);
    }
  }
}
