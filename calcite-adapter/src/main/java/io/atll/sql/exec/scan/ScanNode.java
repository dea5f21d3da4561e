package io.atll.sql.exec.scan;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import java.util.List;
import java.util.StringJoiner;

/** The rows in some key ranges of a table or an index, in key order or its reverse, each once. */
public final class ScanNode extends PlanNode {
  private static final int FEW_ROWS = 16;
  private static final int MOST_DESCRIBED = 4;
  final TableAccess access;
  final List<KeyMatch> matches;
  final boolean reverse;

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
    return new Scan(this, execution);
  }

  @Override
  protected RowSource rowSource(Execution execution) {
    return new Scan(this, execution).rows();
  }

  /** Whether its reads count as lookups, and not as scans, in the heat of slots. */
  boolean isLookup() {
    return onlyEqualities;
  }
}
