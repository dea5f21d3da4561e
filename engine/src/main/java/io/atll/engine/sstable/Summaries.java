package io.atll.engine.sstable;

import io.atll.engine.api.Summarizer;
import io.atll.engine.api.SummaryFilter;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.ByteSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Summarizer} said of the stretches of one file. The index item of a stretch's last
 * block has its summary, and the other items have none.
 *
 * <pre>summary: blocks in the stretch:varint the summarizer's bytes</pre>
 */
final class Summaries {
  /** One for each block would add a twentieth to a file, and save no read: scans read ahead. */
  static final int STRETCH_BLOCKS = 16;

  private record Stretch(int firstBlock, int lastBlock, int offset, int length) {}

  private final byte[] index;
  private final List<Stretch> stretches = new ArrayList<>();

  Summaries(byte[] index) {
    this.index = index;
  }

  /** Writes the summary field of the last item of a stretch. */
  static void write(byte[] summary, int blocks, ByteSink item) {
    ByteSink field = new ByteSink(summary.length + 10);
    if (summary.length > 0) {
      field.putVarint(blocks);
      field.put(summary, 0, summary.length);
    }
    item.putSized(field.toArray());
  }

  /** Reads the summary field of the next block's item. */
  void read(ByteSource source, int block) {
    int length = source.getVarint();
    if (length > 0) {
      int start = source.position();
      int blocks = source.getVarint();
      int rest = length - (source.position() - start);
      int covered = stretches.isEmpty() ? -1 : stretches.get(stretches.size() - 1).lastBlock;
      source.check(rest > 0 && blocks > 0 && blocks <= block - covered, "a summary is malformed");
      stretches.add(new Stretch(block - blocks + 1, block, source.skip(rest), rest));
    }
  }

  /** The last block that shares a block's summary, or like it has none. */
  int endOfStretch(int block) {
    Stretch stretch = firstReaching(block);
    if (stretch == null) {
      return Integer.MAX_VALUE;
    }
    return stretch.firstBlock <= block ? stretch.lastBlock : stretch.firstBlock - 1;
  }

  /** Whether a block has a summary, and the filter rules that out. */
  boolean rulesOut(int block, SummaryFilter filter) {
    Stretch stretch = firstReaching(block);
    return stretch != null
        && stretch.firstBlock <= block
        && filter.rulesOut(index, stretch.offset, stretch.length);
  }

  private @Nullable Stretch firstReaching(int block) {
    int low = 0;
    int high = stretches.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (stretches.get(middle).lastBlock < block) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < stretches.size() ? stretches.get(low) : null;
  }
}
