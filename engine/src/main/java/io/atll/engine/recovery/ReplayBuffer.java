package io.atll.engine.recovery;

import io.atll.engine.api.KeyRange;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.MergingIterator;
import io.atll.engine.manifest.RunWriter;
import io.atll.engine.memtable.Horizon;
import io.atll.engine.read.LoggedMemtable;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.TableStore;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * Takes replayed changes into one memtable for each log. A log written under a larger heap may not
 * fit; when its memtable outgrows the limit, all so far are written out as a run.
 *
 * <p>Such runs may end in the middle of a commit, so none counts until {@link #finish} has written
 * the rest and stored them all in one manifest.
 */
final class ReplayBuffer implements AutoCloseable {
  private final TableStore tables;
  private final long limit;
  private final List<LoggedMemtable> memtables = new ArrayList<>();
  private final List<RunWriter> runs = new ArrayList<>();

  ReplayBuffer(TableStore tables, long limit) {
    this.tables = tables;
    this.limit = limit;
  }

  /** Starts a log's memtable, and returns what takes its changes. */
  ObjLongConsumer<Entry> begin(long log) {
    memtables.add(0, new LoggedMemtable(log));
    return (change, sequence) -> {
      if (memtables.get(0).entries().bytes() > limit) {
        writeOut();
        memtables.add(new LoggedMemtable(log));
      }
      memtables.get(0).entries().add(change, sequence);
    };
  }

  boolean hasOverflowed() {
    return !runs.isEmpty();
  }

  /** What was replayed, newest first, if nothing overflowed. */
  List<LoggedMemtable> memtables() {
    return List.copyOf(memtables);
  }

  /** Stores a version that holds everything replayed, and has a new log. */
  void finish(Version version, long lastSequence) {
    writeOut();
    Version flushed = version;
    for (RunWriter run : runs) {
      flushed = flushed.withL0Run(run.finish());
    }
    Recovery.startLog(tables.directory(), flushed, lastSequence);
    runs.forEach(RunWriter::keepFiles);
  }

  @Override
  public void close() {
    runs.forEach(RunWriter::close);
  }

  private void writeOut() {
    RunWriter run = new RunWriter(tables, Long.MAX_VALUE);
    runs.add(run);
    run.addAll(
        MergingIterator.of(
            memtables.stream()
                .<EntryIterator>map(
                    each -> each.entries().iterator(KeyRange.ALL, Horizon.EVERYTHING))
                .toList()));
    run.cut();
    memtables.clear();
  }
}
