package io.atll.engine.sstable;

import io.atll.engine.api.Summarizer;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;

/** Groups the blocks of a file that is being written into {@link Stretches}. */
final class StretchMarker {
  /** A batch of the SQL layer. A stretch ends where another block like its last might not fit. */
  private static final int ENTRIES = 1024;

  // It also ends with the block that reaches either of these.
  private static final int BLOCKS = 32;
  private static final int BYTES = 128 << 10;

  /** A stretch is read whole, so blocks with large values stay outside any. */
  private static final int MOST_BYTES = 2 << 20;

  private final Summarizer summarizer;
  private int entries;
  private int blocks;
  private long bytes;

  StretchMarker(Summarizer summarizer) {
    this.summarizer = summarizer;
  }

  void add(Entry entry) {
    entries++;
    bytes += entry.keyLength() + entry.valueLength();
    if (!entry.isTombstone()) {
      summarizer.add(entry.valueArray(), entry.valueOffset(), entry.valueLength());
    }
  }

  /**
   * Ends a block, and returns the mark for its index item.
   *
   * @param end if the file ends here, the key just after its last; else no bytes
   */
  byte[] endBlock(int blockEntries, byte[] end) {
    blocks++;
    if (end.length == 0
        && entries + blockEntries * 5 / 4 <= ENTRIES
        && blocks < BLOCKS
        && bytes < BYTES) {
      return Bytes.EMPTY;
    }
    byte[] summary = summarizer.finish();
    ByteSink mark = new ByteSink(summary.length + 10);
    if (bytes <= MOST_BYTES) {
      mark.putVarint(blocks);
      mark.putSized(end);
      mark.put(summary, 0, summary.length);
    }
    entries = 0;
    blocks = 0;
    bytes = 0;
    return mark.toArray();
  }
}
