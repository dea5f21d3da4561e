package io.atll.engine.sstable;

import io.atll.engine.api.Summarizer;
import io.atll.engine.api.SummaryFilter;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Bytes;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the stretches of a file lie, and what a {@link Summarizer} said of each. The index item of
 * a stretch's last block marks it, and the other items have an empty mark.
 *
 * <pre>mark: blocks in the stretch:varint end:sized summary</pre>
 *
 * <p>A stretch ends at the next block's bound. So only a file's last block gives an end, which is
 * the key just after its last.
 */
final class Stretches {
  /** One stretch, and where in the index its summary is. */
  record Mark(int firstBlock, int lastBlock, int offset, int length) {}

  private final byte[] index;
  private final List<Mark> marks = new ArrayList<>();
  private byte[] end = Bytes.EMPTY;

  Stretches(byte[] index) {
    this.index = index;
  }

  /** Reads the mark of the next block's item. */
  void read(ByteSource source, int block) {
    int length = source.getVarint();
    if (length > 0) {
      int start = source.position();
      int blocks = source.getVarint();
      end = source.getSized();
      int rest = length - (source.position() - start);
      int covered = marks.isEmpty() ? -1 : get(count() - 1).lastBlock;
      source.check(rest >= 0 && blocks > 0 && blocks <= block - covered, "a stretch is malformed");
      marks.add(new Mark(block - blocks + 1, block, source.skip(rest), rest));
    }
  }

  int count() {
    return marks.size();
  }

  /** Where the last stretch ends, if that is with the file. */
  byte[] end() {
    return end;
  }

  Mark get(int number) {
    return marks.get(number);
  }

  /** The number of the first stretch that starts at or after a block; the count if none does. */
  int firstFrom(int block) {
    int low = 0;
    int high = count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (get(middle).firstBlock < block) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether a block is in a stretch, and not its first. */
  boolean isInside(int block) {
    int before = firstFrom(block) - 1;
    return before >= 0 && get(before).lastBlock >= block;
  }

  boolean rulesOut(Mark mark, SummaryFilter filter) {
    return mark.length > 0 && filter.rulesOut(index, mark.offset, mark.length);
  }
}
