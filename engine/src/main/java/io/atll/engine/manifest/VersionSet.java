package io.atll.engine.manifest;

import io.atll.engine.file.Directory;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.TableStore;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The current version, and the older ones that are still pinned. Updates take turns. */
public final class VersionSet {
  private final TableStore tables;
  private final Set<PinnedVersion> pinned = ConcurrentHashMap.newKeySet();
  private final List<Consumer<PinnedVersion>> observers = new CopyOnWriteArrayList<>();
  private volatile PinnedVersion current;

  /** Starts from a version that the manifest already holds. */
  public VersionSet(TableStore tables, Version stored) {
    this.tables = tables;
    current = new PinnedVersion(stored, pinned);
  }

  public Directory directory() {
    return tables.directory();
  }

  /** The current version, for a look at its shape. To read its files, {@link #pin} it. */
  public Version current() {
    return current.version();
  }

  public PinnedVersion pin() {
    while (true) {
      PinnedVersion candidate = current;
      if (candidate.tryRetain()) {
        return candidate;
      }
    }
  }

  /** Tells an observer of each new version, in order, before the update that made it returns. */
  public void onChange(Consumer<PinnedVersion> observer) {
    observers.add(observer);
  }

  /**
   * Applies an edit to the current version, stores the result and makes it current. Files that no
   * pinned version names are then deleted. If this throws, the current version is unchanged.
   *
   * @param edit run once, while no other update can; returning its argument changes nothing
   * @return the new version
   */
  @SuppressWarnings("ReferenceEquality") // Comparing whole trees would find nothing more.
  public synchronized Version update(UnaryOperator<Version> edit) {
    PinnedVersion previous = current;
    Version edited = edit.apply(previous.version());
    if (edited == previous.version()) {
      return edited;
    }
    Version next = edited.forgetDropsThrough(oldestPinnedSequence());
    Manifest.write(directory(), next);
    current = new PinnedVersion(next, pinned);
    observers.forEach(observer -> observer.accept(current));
    previous.close();
    return next;
  }

  /** Checks the manifest on disk. */
  public synchronized void verify() {
    Manifest.verify(directory());
  }

  /** Deletes the files that only old versions need, and closes the directory. */
  public synchronized void close() {
    tables.deleteAllBut(current().files());
    directory().close();
    tables.close();
  }

  public RunWriter newRunWriter() {
    return new RunWriter(tables, oldestPinnedSequence());
  }

  /** Every snapshot pins a version, so none is older than this. */
  private long oldestPinnedSequence() {
    long oldest = current().checkpoint().sequence();
    for (PinnedVersion each : pinned) {
      oldest = Math.min(oldest, each.version().checkpoint().sequence());
    }
    return oldest;
  }
}
