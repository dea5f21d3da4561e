package io.atll.engine.entry;

import org.jspecify.annotations.Nullable;

/** Passes on those entries of another iterator that {@link #accept} lets through. */
public abstract class FilteringIterator implements EntryIterator {
  private final EntryIterator source;

  protected FilteringIterator(EntryIterator source) {
    this.source = source;
  }

  /** Whether to pass an entry on. It may narrow the entry's value and set its sequence. */
  protected abstract boolean accept(Entry entry);

  @Override
  public final @Nullable Entry seek(byte[] key) {
    return skip(source.seek(key), true);
  }

  @Override
  public final @Nullable Entry seekBefore(byte @Nullable [] key) {
    return skip(source.seekBefore(key), false);
  }

  @Override
  public final @Nullable Entry next() {
    return skip(source.next(), true);
  }

  @Override
  public final @Nullable Entry previous() {
    return skip(source.previous(), false);
  }

  private @Nullable Entry skip(@Nullable Entry start, boolean forward) {
    Entry entry = start;
    while (entry != null && !accept(entry)) {
      entry = forward ? source.next() : source.previous();
    }
    return entry;
  }
}
