package io.atll.engine;

import io.atll.engine.entry.Entry;
import io.atll.engine.log.Batch;

/**
 * Puts and deletes that {@link Engine#write} commits together, in the order given. Keys and values
 * are copied. For guards, range drops or more than fits in memory, use {@link Engine#stage}.
 *
 * <p>For one thread at a time.
 */
public final class WriteBatch {
  private final Batch batch = new Batch(200);
  private final Entry change = new Entry();

  public WriteBatch put(byte[] key, byte[] value) {
    change.setValue(value, 0, value.length);
    return add(key);
  }

  public WriteBatch delete(byte[] key) {
    change.setTombstone();
    return add(key);
  }

  /** Empties the batch for reuse. */
  public void clear() {
    batch.clear();
  }

  Batch encoded() {
    return batch;
  }

  private WriteBatch add(byte[] key) {
    change.setKey(key, 0, key.length);
    batch.add(change);
    return this;
  }
}
