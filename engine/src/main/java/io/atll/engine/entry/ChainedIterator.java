package io.atll.engine.entry;

import static java.util.Objects.requireNonNull;

import io.atll.engine.codec.Bytes;
import io.atll.engine.jit.Seam;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Walks disjoint, ascending parts of a key range as one, opening each only when it gets there. */
public abstract class ChainedIterator implements EntryIterator {
  private static final BiFunction<ChainedIterator, Integer, EntryIterator> OPEN =
      Seam.binary(ChainedIterator::open);

  private final int firstPart;
  private final int lastPart;
  private int part;
  private @Nullable EntryIterator current;

  /** Covers the parts with these indexes, both inclusive. */
  protected ChainedIterator(int firstPart, int lastPart) {
    this.firstPart = firstPart;
    this.lastPart = lastPart;
  }

  /** The last part that starts before {@code key}, or at it if so asked; -1 if there is none. */
  protected abstract int partStartingBefore(byte[] key, boolean orAt);

  protected abstract EntryIterator open(int index);

  /** Called each time a walk starts in a part or moves on to one. */
  protected void entered(int index) {}

  @Override
  public final @Nullable Entry seek(byte[] key) {
    return forwardFrom(Math.max(firstPart, partStartingBefore(key, true)), key);
  }

  @Override
  public final @Nullable Entry seekBefore(byte @Nullable [] key) {
    return backwardFrom(
        key == null ? lastPart : Math.min(lastPart, partStartingBefore(key, false)), key);
  }

  @Override
  public final @Nullable Entry next() {
    Entry entry = requireNonNull(current).next();
    return entry != null ? entry : forwardFrom(part + 1, Bytes.EMPTY);
  }

  @Override
  public final @Nullable Entry sweep(Entry entry, Sweep sweep, @Nullable Entry limit) {
    Entry reached = requireNonNull(current).sweep(entry, sweep, limit);
    return reached != null ? reached : forwardFrom(part + 1, Bytes.EMPTY);
  }

  @Override
  public final @Nullable Entry previous() {
    Entry entry = requireNonNull(current).previous();
    return entry != null ? entry : backwardFrom(part - 1, null);
  }

  private @Nullable Entry forwardFrom(int start, byte[] key) {
    Entry entry = null;
    for (int index = start; entry == null && index <= lastPart; index++) {
      entry = enter(index).seek(key);
    }
    return entry;
  }

  private @Nullable Entry backwardFrom(int start, byte @Nullable [] key) {
    Entry entry = null;
    for (int index = start; entry == null && index >= firstPart; index--) {
      entry = enter(index).seekBefore(key);
    }
    return entry;
  }

  private EntryIterator enter(int index) {
    if (current == null || index != part) {
      current = OPEN.apply(this, index);
      part = index;
    }
    entered(index);
    return current;
  }
}
