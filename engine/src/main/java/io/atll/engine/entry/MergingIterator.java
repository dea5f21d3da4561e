package io.atll.engine.entry;

import io.atll.engine.codec.Bytes;
import io.atll.engine.jit.Seam;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Merges sources into one order. Where several hold a key, the earliest in the list wins.
 *
 * <p>The sources wait in a queue sorted by their current keys, which are all distinct: one that
 * ties with a newer source moves on at once. Against a binary heap this needs no second pass to
 * drop shadowed entries, and costs one comparison while the same source stays in front.
 */
public final class MergingIterator implements EntryIterator {
  private static final BiFunction<EntryIterator, byte[], @Nullable Entry> SEEK =
      Seam.binary(EntryIterator::seek);

  private final EntryIterator[] sources;
  private final Entry[] entries;

  /** Indexes of the sources that have an entry; the one in front is last. */
  private final int[] queue;

  /** The {@link Bytes#head} of each source's key, which settles most comparisons. */
  private final long[] heads;

  private int size;
  private boolean forward;

  private MergingIterator(List<EntryIterator> newestFirst) {
    sources = newestFirst.toArray(new EntryIterator[0]);
    entries = new Entry[sources.length];
    queue = new int[sources.length];
    heads = new long[sources.length];
  }

  public static EntryIterator of(List<EntryIterator> newestFirst) {
    return newestFirst.size() == 1 ? newestFirst.get(0) : new MergingIterator(newestFirst);
  }

  @Override
  public @Nullable Entry seek(byte[] key) {
    forward = true;
    size = 0;
    for (int source = 0; source < sources.length; source++) {
      enqueue(source, SEEK.apply(sources[source], key));
    }
    return front();
  }

  @Override
  public @Nullable Entry seekBefore(byte @Nullable [] key) {
    forward = false;
    size = 0;
    for (int source = 0; source < sources.length; source++) {
      enqueue(source, sources[source].seekBefore(key));
    }
    return front();
  }

  @Override
  public @Nullable Entry next() {
    int source = queue[--size];
    enqueue(source, step(source));
    return front();
  }

  @Override
  public @Nullable Entry previous() {
    return next();
  }

  @Override
  public @Nullable Entry sweep(Entry current, Sweep sweep, @Nullable Entry limit) {
    Entry entry = current;
    do {
      int source = queue[--size];
      enqueue(source, sources[source].sweep(entry, sweep, least(limit, front())));

      entry = front();
    } while (entry != null && sweep.takes(entry) && (limit == null || entry.compareKey(limit) < 0));
    return entry;
  }

  private static @Nullable Entry least(@Nullable Entry one, @Nullable Entry other) {
    return one == null || (other != null && other.compareKey(one) < 0) ? other : one;
  }

  private @Nullable Entry front() {
    return size == 0 ? null : entries[queue[size - 1]];
  }

  private @Nullable Entry step(int source) {
    return forward ? sources[source].next() : sources[source].previous();
  }

  private void enqueue(int moved, @Nullable Entry reached) {
    int source = moved;
    for (Entry entry = reached; entry != null; entry = step(source)) {
      if (entries[source] != entry) {
        entries[source] = entry;
      }
      heads[source] = Bytes.head(entry.keyArray(), entry.keyOffset(), entry.keyLength());
      int place = search(entry, heads[source]);
      if (place >= 0) {
        for (int i = size++; i > place; i--) {
          queue[i] = queue[i - 1];
        }
        queue[place] = source;
        return;
      }
      int rival = queue[~place];
      queue[~place] = Math.min(source, rival);
      source = Math.max(source, rival);
    }
  }

  /** Where the entry belongs in the queue, or the complement of the place that has its key. */
  private int search(Entry entry, long head) {
    int low = 0;
    int high = size - 1;
    for (int probe = high; low <= high; probe = (low + high + 1) >>> 1) {
      int other = queue[probe];
      boolean less = head < heads[other];
      if (head == heads[other]) {
        int order = entry.compareKey(entries[other]);
        if (order == 0) {
          return ~probe;
        }
        less = order < 0;
      }
      if (less == forward) {
        low = probe + 1;
      } else {
        high = probe - 1;
      }
    }
    return low;
  }
}
