package io.atll.engine.manifest;

import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.sstable.Extent;
import io.atll.engine.sstable.TableStore;
import io.atll.engine.sstable.TableWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes ascending entries as the files of a new run.
 *
 * <p>Keep it open until the version that names them is committed: closing deletes every file that
 * no version has taken.
 */
public final class RunWriter implements AutoCloseable {
  // These bound the memory for writing a file, and the cost of loading its index.
  private static final int MAX_FILE_BYTES = 32 << 20;
  private static final int MAX_FILE_ENTRIES = 512 << 10;
  private static final int MAX_FILE_BLOCKS = 4 << 10;

  private final TableStore tables;
  private final long oldestSnapshot;
  private final List<Extent> extents = new ArrayList<>();
  private @Nullable TableWriter file;
  private long finishedBytes;

  /** Makes a writer for files that no snapshot older than a commit will read. */
  public RunWriter(TableStore tables, long oldestSnapshot) {
    this.tables = tables;
    this.oldestSnapshot = oldestSnapshot;
  }

  public void add(Entry entry) {
    if (file == null) {
      file = tables.newWriter();
    }
    // A sequence number only shows a snapshot that the entry came after it.
    file.add(entry, entry.sequence() > oldestSnapshot ? entry.sequence() : 0);
    if (file.bytes() >= MAX_FILE_BYTES
        || file.entries() >= MAX_FILE_ENTRIES
        || file.blocks() >= MAX_FILE_BLOCKS) {
      cut();
    }
  }

  /** Adds every entry of an iterator, and returns the bytes of their keys and values. */
  public long addAll(EntryIterator entries) {
    long dataBytes = 0;
    for (Entry entry = entries.first(); entry != null; entry = entries.next()) {
      add(entry);
      dataBytes += entry.keyLength() + entry.valueLength();
    }
    return dataBytes;
  }

  /** Ends the current file, if there is one, so that the next entry starts another. */
  public void cut() {
    if (file != null) {
      Extent extent = file.finish(true);
      file = null;
      extents.add(extent);
      finishedBytes += extent.bytes();
    }
  }

  /** The bytes written so far. */
  public long bytes() {
    return finishedBytes + (file == null ? 0 : file.bytes());
  }

  /** Makes the files durable, and returns one extent for each, in key order. */
  public List<Extent> finish() {
    cut();
    if (!extents.isEmpty()) {
      tables.directory().sync();
    }
    return List.copyOf(extents);
  }

  /** Leaves the finished files in place, for a manifest that no {@link VersionSet} follows yet. */
  public void keepFiles() {
    extents.forEach(extent -> tables.disown(extent.file()));
    extents.clear();
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
      file = null;
    }
    extents.forEach(extent -> extent.file().release());
    extents.clear();
  }
}
