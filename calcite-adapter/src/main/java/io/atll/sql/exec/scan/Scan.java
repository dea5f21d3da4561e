package io.atll.sql.exec.scan;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.jit.Seam;
import io.atll.engine.option.Option;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.RowSource;
import io.atll.sql.exec.Sieve;
import io.atll.sql.table.ScanHints;
import io.atll.sql.table.TableReader;
import io.atll.sql.vector.Batch;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One run of a {@link ScanNode}, or a part of one. */
final class Scan implements Operator {
  private static final Batch NO_ROWS = Batch.of(0);
  private static final int FEWEST_ROWS_SPLIT = 4096;
  private static final double FEWEST_ROWS_IN_CHUNKS = 1024;
  private static final long SMALLEST_PART = 256 << 10;
  private static final long LARGEST_PART = 1 << 20;
  private static final BiFunction<ScanNode, Execution, List<KeyRange>> RANGES =
      Seam.binary((node, execution) -> KeyRanges.of(node.matches, node.access.keys(), execution));

  private final ScanNode node;
  private final Execution execution;
  private final TableReader reader;
  private @Nullable ScanSieves sieves;
  private @Nullable List<KeyRange> ranges;
  private int started;
  private boolean inChunks;
  private Batch chunk = NO_ROWS;
  private int given;
  private @Nullable ScanHints hints;

  Scan(ScanNode node, Execution execution) {
    this.node = node;
    this.execution = execution;
    ReadPurpose purpose = node.isLookup() ? ReadPurpose.READ : ReadPurpose.SCAN;
    this.reader = node.access.open(node, node.reverse, purpose, execution);
  }

  @Override
  public void sieve(Sieve sieve) {
    if (!node.isShort()) {
      sieves = sieves == null ? new ScanSieves(node, execution) : sieves;
      sieves.add(sieve);
    }
  }

  @Override
  public @Nullable Batch next(int wanted) {
    for (; ; wanted = Operator.more(wanted)) {
      Batch read = read(wanted);
      Batch rows = read == null || sieves == null ? read : sieves.admitted(read);
      if (rows == null || rows.size() > 0) {
        return rows;
      }
    }
  }

  @Override
  public @Nullable Parts split() {
    if (node.reverse || node.isShort() || node.estimatedRows() < FEWEST_ROWS_SPLIT) {
      return null;
    }
    List<KeyRange> whole = ranges();
    // At 64 bytes a row, this makes 32 parts.
    long partBytes =
        Math.max(SMALLEST_PART, Math.min(LARGEST_PART, 2 * (long) node.estimatedRows()));
    List<KeyRange> parts =
        whole.size() == 1
            ? execution.environment().engine().split(whole.get(0), partBytes)
            : List.of();
    if (parts.size() < 2) {
      return null;
    }
    ranges = List.of();
    Iterator<KeyRange> rest = parts.iterator();
    return () -> rest.hasNext() ? over(rest.next()) : null;
  }

  @Override
  public void close() {
    reader.close();
  }

  RowSource rows() {
    return new RowSource() {
      @Override
      public @Nullable Object @Nullable [] next() {
        @Nullable Object[] row = null;
        while (row == null && hasRange()) {
          row = reader.nextRow();
        }
        return row;
      }

      @Override
      public void close() {
        reader.close();
      }
    };
  }

  /** The next rows, which may be none, or null at the end. */
  private @Nullable Batch read(int wanted) {
    if (given < chunk.size()) {
      return restOfChunk(wanted);
    } else if (!hasRange()) {
      return null;
    }
    inChunks |=
        wanted == Batch.MAX_ROWS && node.estimatedRows() >= FEWEST_ROWS_IN_CHUNKS * ranges().size();
    if (inChunks && reader.canReadChunks()) {
      chunk = reader.nextChunk(hints());
      given = 0;
      return restOfChunk(wanted);
    }
    do {
      reader.read(wanted - reader.size());
    } while (reader.size() < wanted && !reader.isFull() && !inChunks && hasRange());
    return reader.take();
  }

  /** No more than is wanted, or a row past a LIMIT could fail in an expression beneath it. */
  private Batch restOfChunk(int wanted) {
    int count = Math.min(wanted, chunk.size() - given);
    given += count;
    return chunk.slice(given - count, count);
  }

  private ScanHints hints() {
    if (hints == null) {
      hints = new ScanHints(execution.environment().engine().options().get(Option.CACHE_SIZE));
      if (sieves != null) {
        sieves.filters().forEach(hints::mayLeaveOut);
      }
    }
    return hints;
  }

  private Scan over(KeyRange range) {
    Scan part = new Scan(node, execution);
    part.ranges = List.of(range);
    part.sieves = sieves == null ? null : sieves.forPart();
    part.hints = hints();
    return part;
  }

  private List<KeyRange> ranges() {
    if (ranges == null) {
      List<KeyRange> matched = RANGES.apply(node, execution);
      ranges = sieves == null ? matched : sieves.start(matched);
    }
    return ranges;
  }

  /** Moves to the next range if the present one is used up. */
  private boolean hasRange() {
    execution.checkCancelled();
    if (!reader.isExhausted()) {
      return true;
    }
    List<KeyRange> all = ranges();
    if (started == all.size()) {
      return false;
    }
    started++;
    reader.seek(all.get(node.reverse ? all.size() - started : started - 1));
    return true;
  }
}
