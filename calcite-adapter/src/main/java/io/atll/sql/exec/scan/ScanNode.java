package io.atll.sql.exec.scan;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.jit.Seam;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import io.atll.sql.table.TableReader;
import io.atll.sql.vector.Batch;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The rows in some key ranges of a table or an index, in key order or its reverse, each once. */
public final class ScanNode extends PlanNode {
  private static final int FEW_ROWS = 16;
  private static final int MOST_DESCRIBED = 4;
  private static final int FEWEST_ROWS_SPLIT = 4096;
  private static final long PART_BYTES = 384 * 1024;

  private static final BiFunction<ScanNode, Execution, List<KeyRange>> RANGES =
      Seam.binary((node, execution) -> KeyRanges.of(node.matches, node.access.keys(), execution));

  private final TableAccess access;
  private final List<KeyMatch> matches;
  private final boolean reverse;
  private final boolean onlyEqualities;
  private final boolean fewPoints;

  /** Reads the keys that any of the matches admits; with none, nothing. */
  public ScanNode(TableAccess access, List<KeyMatch> matches, boolean reverse) {
    super(access.types(), List.of());
    this.access = access;
    this.matches = List.copyOf(matches);
    this.reverse = reverse;
    this.onlyEqualities =
        matches.stream().allMatch(match -> match.last() == null && !match.prefix().isEmpty());
    this.fewPoints =
        matches.stream().allMatch(match -> access.isUniqueOn(match.prefix().size()))
            && matches.stream().mapToDouble(KeyMatch::rangeCount).sum() <= FEW_ROWS;
  }

  @Override
  public List<String> names() {
    return access.names();
  }

  @Override
  public String describe() {
    String title = access.describe() + (reverse ? " backward" : "");
    if (matches.contains(KeyMatch.ALL)) {
      return "Scan " + title;
    }
    StringJoiner ranges = new StringJoiner("] [", " [", "]");
    matches.stream().limit(MOST_DESCRIBED).forEach(match -> ranges.add(match.describe(access)));
    int more = matches.size() - MOST_DESCRIBED;
    return (onlyEqualities ? "Lookup " : "Range scan ")
        + title
        + ranges
        + (more > 0 ? " and " + Explain.count(more, "more range") : "");
  }

  @Override
  public boolean isRowwise() {
    return true;
  }

  @Override
  public boolean isShort() {
    return fewPoints || (onlyEqualities && estimatedRows() <= FEW_ROWS);
  }

  @Override
  public boolean readsTable() {
    return true;
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Scan(execution);
  }

  @Override
  protected RowSource rowSource(Execution execution) {
    return new Scan(execution).rows();
  }

  private final class Scan implements Operator {
    private final Execution execution;
    private final TableReader reader;
    private @Nullable List<KeyRange> ranges;
    private int started;

    Scan(Execution execution) {
      this.execution = execution;
      ReadPurpose purpose = onlyEqualities ? ReadPurpose.READ : ReadPurpose.SCAN;
      this.reader = access.open(ScanNode.this, reverse, purpose, execution);
    }

    @Override
    public @Nullable Batch next(int wanted) {
      while (reader.size() < wanted && !reader.isFull() && hasRange()) {
        reader.read(wanted - reader.size());
      }
      return reader.size() == 0 ? null : reader.take();
    }

    @Override
    public @Nullable Parts split() {
      if (reverse || isShort() || estimatedRows() < FEWEST_ROWS_SPLIT) {
        return null;
      }
      ranges = RANGES.apply(ScanNode.this, execution);
      List<KeyRange> stretches =
          ranges.size() == 1
              ? execution.environment().engine().split(ranges.get(0), PART_BYTES)
              : List.of();
      if (stretches.size() < 2) {
        return null;
      }
      ranges = List.of();
      Iterator<KeyRange> rest = stretches.iterator();
      return () -> rest.hasNext() ? over(rest.next()) : null;
    }

    @Override
    public void close() {
      reader.close();
    }

    private Scan over(KeyRange range) {
      Scan part = new Scan(execution);
      part.ranges = List.of(range);
      return part;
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

    /** Moves to the next range if the present one is used up. */
    private boolean hasRange() {
      execution.checkCancelled();
      if (!reader.isExhausted()) {
        return true;
      }
      if (ranges == null) {
        ranges = RANGES.apply(ScanNode.this, execution);
      }
      if (started == ranges.size()) {
        return false;
      }
      started++;
      reader.seek(ranges.get(reverse ? ranges.size() - started : started - 1));
      return true;
    }
  }
}
