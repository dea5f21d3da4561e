package io.atll.engine.read;

import io.atll.engine.api.KeyRange;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.Extent;
import java.util.ArrayList;
import java.util.List;

/** Cuts a key range into parts of about one size, from block indexes alone. */
final class RangeSplitter {
  private RangeSplitter() {}

  static List<KeyRange> split(Version version, KeyRange range, long partBytes) {
    List<KeyRange> parts = new ArrayList<>();
    for (Slot slot : version.guards().overlapping(range)) {
      KeyRange inSlot = slot.range().intersect(range);
      List<Run> runs = new ArrayList<>(version.l0());
      runs.addAll(slot.runs());
      byte[] from = inSlot.from();
      for (byte[] cut : cuts(runs, inSlot, partBytes)) {
        parts.add(new KeyRange(from, cut));
        from = cut;
      }
      parts.add(new KeyRange(from, inSlot.to()));
    }
    return parts;
  }

  /** The largest run stands for how the keys of all are spread. */
  private static List<byte[]> cuts(List<Run> runs, KeyRange range, long partBytes) {
    List<Extent> largest = List.of();
    long largestBytes = 0;
    long allBytes = 0;
    for (Run run : runs) {
      long bytes = run.extents().stream().mapToLong(extent -> extent.blockBytes(range)).sum();
      allBytes += bytes;
      if (bytes > largestBytes) {
        largest = run.extents();
        largestBytes = bytes;
      }
    }
    List<byte[]> cuts = new ArrayList<>();
    if (allBytes > partBytes) {
      long step = Math.max(1, (long) ((double) partBytes * largestBytes / allBytes));
      long sinceCut = 0;
      for (Extent extent : largest) {
        sinceCut = extent.addCuts(range, step, sinceCut, cuts);
      }
    }
    return cuts;
  }
}
