package io.atll.engine.read;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.ReadView;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.Sweep;
import org.jspecify.annotations.Nullable;

/** The public face of an {@link EntryIterator}: it hides tombstones, and can turn round. */
public final class EntryCursor implements Cursor {
  private final EntryIterator entries;
  private final ReadView view;
  private @Nullable Entry current;
  private boolean forward;
  private boolean closed;

  /** Takes over the view that keeps the entries' files alive. */
  public EntryCursor(EntryIterator entries, ReadView view) {
    this.entries = entries;
    this.view = view;
  }

  @Override
  public boolean first() {
    return seek(Bytes.EMPTY);
  }

  @Override
  public boolean last() {
    begin(false);
    return settle(entries.seekBefore(null));
  }

  @Override
  public boolean seek(byte[] key) {
    begin(true);
    return settle(entries.seek(key));
  }

  @Override
  public boolean seekBefore(byte[] key) {
    begin(false);
    return settle(entries.seekBefore(key));
  }

  @Override
  public boolean next() {
    if (current == null) {
      checkOpen();
      return false;
    }
    return forward ? settle(step()) : seek(Bytes.successor(current.copyKey()));
  }

  @Override
  public boolean next(EntryBuffer into, int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The count must be at least 1, not " + count);
    }
    // A sweep moves past what it adds, so the last entry is added here, with nothing read beyond.
    int size = into.size() + Math.min(count, Integer.MAX_VALUE - into.size()) - 1;
    Sweep sweep = new Sweep(into, size);
    if (!next()) {
      return false;
    }
    Entry entry = current;
    current = null;
    if (!settle(sweep.run(entries, entry))) {

      return false;
    }
    sweep.add(entry());
    return true;
  }

  @Override
  public boolean previous() {
    if (current == null) {
      checkOpen();
      return false;
    }
    return forward ? seekBefore(current.copyKey()) : settle(step());
  }

  @Override
  public byte[] keyArray() {
    return entry().keyArray();
  }

  @Override
  public int keyOffset() {
    return entry().keyOffset();
  }

  @Override
  public int keyLength() {
    return entry().keyLength();
  }

  @Override
  public byte[] valueArray() {
    return entry().valueArray();
  }

  @Override
  public int valueOffset() {
    return entry().valueOffset();
  }

  @Override
  public int valueLength() {
    return entry().valueLength();
  }

  @Override
  public void close() {
    closed = true;
    current = null;
    view.close();
  }

  private void begin(boolean goingForward) {
    checkOpen();
    current = null;
    forward = goingForward;
  }

  /** A move that fails leaves the sources half way, so the cursor is then on no entry. */
  private @Nullable Entry step() {
    current = null;
    return forward ? entries.next() : entries.previous();
  }

  private boolean settle(@Nullable Entry reached) {
    Entry entry = reached;
    while (entry != null && entry.isTombstone()) {
      entry = step();
    }
    current = entry;
    return entry != null;
  }

  private Entry entry() {
    if (current == null) {
      throw new IllegalStateException("The cursor is on no entry");
    }
    return current;
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("The cursor is closed");
    }
  }
}
