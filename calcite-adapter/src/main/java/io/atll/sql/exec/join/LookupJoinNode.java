package io.atll.sql.exec.join;

import io.atll.engine.api.ReadPurpose;
import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Sieve;
import io.atll.sql.exec.Slices;
import io.atll.sql.exec.scan.TableAccess;
import io.atll.sql.expression.Expression;
import io.atll.sql.table.TableReader;
import io.atll.sql.vector.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Looks up each left row's matches in an index of a table. It keeps the left rows' order. */
public final class LookupJoinNode extends PlanNode {
  private static final int LOOKUPS_PER_PART = 256;

  private final JoinKind kind;
  private final PlanNode left;
  private final TableAccess right;
  private final List<Expression> keys;
  private final @Nullable Expression residual;

  /**
   * Joins a plan with a table.
   *
   * @param kind INNER, LEFT, SEMI or ANTI
   * @param keys over the left row: the values of the index's first columns. NULL matches nothing
   * @param residual a further condition for a match, over the left and then the right columns
   */
  public LookupJoinNode(
      JoinKind kind,
      PlanNode left,
      TableAccess right,
      List<Expression> keys,
      @Nullable Expression residual) {
    super(kind.columns(left.types(), right.types()), List.of(left));
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.keys = List.copyOf(keys);
    this.residual = residual;
  }

  @Override
  public List<String> names() {
    return kind.columns(left.names(), right.names());
  }

  @Override
  public String describe() {
    List<String> names = Columns.concat(left.names(), right.names());
    StringJoiner condition = new StringJoiner(" AND ", " [", "]");
    for (int part = 0; part < keys.size(); part++) {
      condition.add(right.keyName(part) + " = " + keys.get(part).describe(names));
    }
    return "Lookup "
        + kind.describe()
        + " with "
        + right.describe()
        + condition
        + (residual == null ? "" : " where " + residual.describe(names));
  }

  @Override
  public boolean readsTable() {
    return true;
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Lookup(left.open(execution), execution);
  }

  private boolean isShareable() {
    return Expressions.areShareable(keys) && (residual == null || residual.isShareable());
  }

  /** Gathers the matches of many left rows into one batch of the reader's. */
  private final class Lookup implements Operator {
    private final Operator input;
    private final Execution execution;
    private final TableReader reader;
    private @Nullable Matches matches;
    private Batch keyValues = Batch.of(0);

    /** The left row whose range the reader is on, or has just finished. */
    private int position;

    /** Whether the parts take all of the input. */
    private boolean dealtOut;

    Lookup(Operator input, Execution execution) {
      this.input = input;
      this.execution = execution;
      this.reader = right.open(LookupJoinNode.this, false, ReadPurpose.READ, execution);
    }

    @Override
    public @Nullable Batch next(int wanted) {
      for (; ; wanted = Operator.more(wanted)) {
        execution.checkCancelled();
        if (matches == null || position == keyValues.size()) {
          Batch rows = dealtOut ? null : input.next(wanted);
          if (rows == null) {
            return null;
          }
          matches = new Matches(kind, residual, rows, execution);
          keyValues = Expressions.evaluate(keys, rows, execution);
          position = -1;
        }
        gather(matches, wanted);
        Batch output = matches.take(reader.take(), position, null);
        if (output.size() > 0) {
          return output;
        }
      }
    }

    @Override
    public @Nullable Parts split() {
      if (!isShareable()) {
        return null;
      }
      Parts parts = input.split();
      double perRow = Math.max(1, estimatedRows() / left.estimatedRows());
      if (parts == null && left.estimatedRows() * perRow >= 4 * LOOKUPS_PER_PART) {
        parts = new Slices(input, (int) Math.ceil(LOOKUPS_PER_PART / perRow), execution);
        dealtOut = true;
      }
      return Parts.map(parts, part -> new Lookup(part, execution));
    }

    @Override
    public void sieve(Sieve sieve) {
      if (isShareable() && sieve.column() < left.types().size()) {
        input.sieve(sieve);
      }
    }

    @Override
    public void close() {
      input.close();
      reader.close();
    }

    private void gather(Matches current, int wanted) {
      boolean oneIsEnough = kind.givesOnlyLeft() && residual == null;
      while (reader.size() < wanted && !reader.isFull()) {
        if (reader.isExhausted() || current.isDecided(position)) {
          reader.close();
          if (++position == keyValues.size()) {
            return;
          }
          seek(keyValues.row(position));
        }
        int first = reader.size();
        int count = reader.read(oneIsEnough ? 1 : wanted - first);
        for (int i = 0; i < count; i++) {
          current.add(position, first + i);
        }
      }
    }

    private void seek(@Nullable Object[] key) {
      if (!Arrays.asList(key).contains(null)) {
        reader.seek(right.keys().range(key, null, null, execution.zone()));
      }
    }
  }
}
