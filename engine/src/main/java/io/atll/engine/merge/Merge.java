package io.atll.engine.merge;

import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.MergingIterator;
import io.atll.engine.manifest.RunWriter;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.BlockAccess;
import io.atll.engine.sstable.Extent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;

/**
 * Carries out a {@link MergePlan} and commits it. If it throws, the tree is as it was and the new
 * files are deleted.
 *
 * <p>Only the newest entry of each key is kept: a snapshot pins the files it reads, so no merge
 * needs to know of it.
 */
public final class Merge {
  private static final int STRIDE_BYTES = 64 << 10;

  private final MergePlan plan;
  private final RunWriter writer;
  private final long fileBytes;
  private final LongConsumer progress;
  private long bytesRead;
  private long reported;

  /** The bytes that a merge rewrote, wrote in their place, and kept as they were. */
  public record Outcome(long bytesRead, long bytesWritten, long bytesMoved) {
    public static final Outcome NONE = new Outcome(0, 0, 0);

    public Outcome plus(Outcome other) {
      return new Outcome(
          bytesRead + other.bytesRead,
          bytesWritten + other.bytesWritten,
          bytesMoved + other.bytesMoved);
    }
  }

  private Merge(MergePlan plan, RunWriter writer, long fileBytes, LongConsumer progress) {
    this.plan = plan;
    this.writer = writer;
    this.fileBytes = fileBytes;
    this.progress = progress;
  }

  /**
   * Runs a merge.
   *
   * @param base the version that the plan was made from, pinned by the caller
   * @param fileBytes the size at which an output file ends
   * @param progress told often how many more bytes were read and written; it may wait, or throw
   */
  public static Outcome run(
      MergePlan plan, Version base, VersionSet versions, long fileBytes, LongConsumer progress) {
    try (RunWriter writer = versions.newRunWriter()) {
      Merge merge = new Merge(plan, writer, fileBytes, progress);
      List<Extent> output = new ArrayList<>();
      for (MergePlan.Step step : plan.steps()) {
        if (step instanceof MergePlan.Move move) {
          output.add(move.extent());
        } else {
          merge.rewrite((MergePlan.Rewrite) step);
        }
      }
      long moved = output.stream().mapToLong(Extent::bytes).sum();
      output.addAll(writer.finish());
      output.sort(Comparator.comparing(extent -> extent.range().from(), Arrays::compareUnsigned));
      Set<Long> inputs = plan.inputs().stream().map(Run::id).collect(Collectors.toSet());
      versions.update(current -> current.replace(base, plan.range(), inputs, output));
      return new Outcome(merge.bytesRead, writer.bytes(), moved);
    }
  }

  private void rewrite(MergePlan.Rewrite step) {
    EntryIterator entries =
        MergingIterator.of(
            plan.inputs().stream()
                .filter(run -> run.overlaps(step.range()))
                .map(run -> run.iterator(step.range(), BlockAccess.MERGING))
                .toList());
    boolean bottom = plan.bottom();
    long fileStart = writer.bytes();
    long passed = 0;
    long stride = 0;
    for (Entry entry = entries.first(); entry != null; entry = entries.next()) {
      if (!(bottom && entry.isTombstone())) {
        writer.add(entry);
      }
      passed++;
      stride += entry.keyLength() + entry.valueLength();
      if (stride >= STRIDE_BYTES) {
        stride = 0;
        if (writer.bytes() - fileStart >= fileBytes) {
          writer.cut();
          fileStart = writer.bytes();
        }
        report(bytesRead + (long) ((double) step.bytes() * passed / step.entries()));
      }
    }
    writer.cut();
    bytesRead += step.bytes();
    report(bytesRead);
  }

  private void report(long readSoFar) {
    long total = readSoFar + writer.bytes();
    progress.accept(total - reported);
    reported = total;
  }
}
