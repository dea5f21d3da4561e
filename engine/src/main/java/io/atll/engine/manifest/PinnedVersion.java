package io.atll.engine.manifest;

import io.atll.engine.slot.Version;
import io.atll.engine.sstable.TableFile;
import java.util.Set;

/** A version whose files will not be deleted. Every pin of it must be closed exactly once. */
public final class PinnedVersion implements AutoCloseable {
  private final Version version;
  private final Set<TableFile> files;
  private final Set<PinnedVersion> pinned;
  private final References references = new References();

  /** Pins a version, which stays in {@code pinned} until the last pin is closed. */
  PinnedVersion(Version version, Set<PinnedVersion> pinned) {
    this.version = version;
    this.pinned = pinned;
    files = version.files();
    files.forEach(TableFile::retain);
    pinned.add(this);
  }

  public Version version() {
    return version;
  }

  /** Adds a pin on behalf of a caller that holds one. */
  public PinnedVersion retain() {
    references.acquire();
    return this;
  }

  @Override
  public void close() {
    if (references.release()) {
      pinned.remove(this);
      files.forEach(TableFile::release);
    }
  }

  boolean tryRetain() {
    return references.tryAcquire();
  }
}
