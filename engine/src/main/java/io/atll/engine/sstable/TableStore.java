package io.atll.engine.sstable;

import io.atll.engine.api.Summarizer;
import io.atll.engine.cache.BlockCache;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.option.Compression;
import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The table files of one directory: it makes them, and bounds how many are open at once. */
public final class TableStore implements AutoCloseable {
  /** Well under the usual limit of 1,024 descriptors, which the application shares. */
  static final int MAX_OPEN_FILES = 200;

  private final Directory directory;
  private final BlockCache cache;
  private final Options options;
  private final Supplier<Summarizer> summarizers;
  private final boolean background;
  private final Map<Long, TableFile> files = new ConcurrentHashMap<>();

  /** Those with a descriptor, in the order in which they got it. */
  private final Set<TableFile> open = new LinkedHashSet<>();

  /** Takes, last, whether writers may start threads. */
  public TableStore(
      Directory directory,
      BlockCache cache,
      Options options,
      Supplier<Summarizer> summarizers,
      boolean background) {
    this.background = background;
    this.directory = directory;
    this.cache = cache;
    this.options = options;
    this.summarizers = summarizers;
  }

  public Directory directory() {
    return directory;
  }

  /** A store like this one, and with the same cache, for another directory. */
  public TableStore in(Directory other) {
    return new TableStore(other, cache, options, summarizers, background);
  }

  /** The one object for a file, which is not opened until it is read. */
  public TableFile file(long number, long size) {
    return files.computeIfAbsent(number, unused -> new TableFile(this, number, size));
  }

  /** A writer for a file of the tree. */
  public TableWriter newWriter() {
    boolean compress = options.get(Option.COMPRESSION) == Compression.LZ4;
    return new TableWriter(this, blockSize(), compress, summarizers.get(), background);
  }

  /** A writer for a short-lived file, which is neither compressed nor summarized. */
  public TableWriter newSpillWriter() {
    return new TableWriter(this, blockSize(), false, Summarizer.NONE, false);
  }

  /** Forgets a file and its references, and leaves it on disk. */
  public void disown(TableFile file) {
    files.remove(file.number());
  }

  /** Deletes every file but the given ones, whoever still holds it. */
  public void deleteAllBut(Set<TableFile> kept) {
    files.values().stream().filter(file -> !kept.contains(file)).forEach(this::delete);
  }

  @Override
  public void close() {
    files.values().forEach(TableFile::evict);
  }

  int blockSize() {
    return Math.toIntExact(options.get(Option.BLOCK_SIZE));
  }

  BlockCache cache() {
    return cache;
  }

  /** Notes that a file took a descriptor. The caller must hold no file's lock. */
  void opened(TableFile file) {
    TableFile oldest = null;
    synchronized (open) {
      if (open.add(file) && open.size() > MAX_OPEN_FILES) {
        oldest = open.iterator().next();
        open.remove(oldest);
      }
    }
    if (oldest != null) {
      oldest.closeDescriptor();
    }
  }

  void delete(TableFile file) {
    files.remove(file.number());
    synchronized (open) {
      open.remove(file);
    }
    file.evict();
    directory.delete(FileNames.table(file.number()));
  }
}
