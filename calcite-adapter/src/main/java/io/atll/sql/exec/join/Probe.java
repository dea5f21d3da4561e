package io.atll.sql.exec.join;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.vector.Batch;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pass of left rows over a {@link BuildTable}, and then the right rows that are due. */
final class Probe implements Operator {
  private final HashJoinNode join;
  private final JoinKind kind;
  private final BuildTable table;
  private final Operator input;
  private final Execution execution;
  private final boolean @Nullable [] rightMatched;
  private final @Nullable BitSet leftMatched;
  private final boolean lastPass;
  private final boolean isPart;
  private int leftRowsBefore;
  private @Nullable Matches matches;
  private int[] candidates = {};
  private int position;
  private @Nullable Supplier<@Nullable Batch> dueRight;

  /**
   * Prepares a pass.
   *
   * @param leftMatched if the right rows take several passes, the left rows that matched so far
   * @param lastPass whether a left row without a match will never have one
   */
  Probe(
      HashJoinNode join,
      BuildTable table,
      Operator input,
      @Nullable BitSet leftMatched,
      boolean lastPass,
      Execution execution) {
    this.join = join;
    this.kind = join.kind;
    this.table = table;
    this.input = input;
    this.leftMatched = leftMatched;
    this.lastPass = lastPass;
    this.execution = execution;
    boolean tracksRight = kind.givesUnmatchedRight() || kind.givesOnlyRight();
    this.rightMatched = tracksRight ? new boolean[table.rows().size()] : null;
    this.isPart = false;
  }

  /** A part of a pass. Parts race to set the right rows' flags, but none ever clears one. */
  private Probe(Probe whole, Operator input) {
    this.join = whole.join;
    this.kind = whole.kind;
    this.table = whole.table;
    this.input = input;
    this.leftMatched = null;
    this.lastPass = true;
    this.execution = whole.execution;
    this.rightMatched = whole.rightMatched;
    this.isPart = true;
  }

  @Override
  public @Nullable Parts split() {
    return leftMatched == null && join.isShareable()
        ? Parts.map(input.split(), part -> new Probe(this, part))
        : null;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    for (; dueRight == null; wanted = Operator.more(wanted)) {
      execution.checkCancelled();
      if (matches == null) {
        Batch left = input.next(wanted);
        if (left == null) {
          dueRight = dueRight().slices();
          break;
        }
        matches = start(left);
      }
      Batch output = advance(matches);
      if (output.size() > 0) {
        return output;
      }
    }
    return dueRight.get();
  }

  @Override
  public void close() {
    input.close();
  }

  private Matches start(Batch left) {
    Matches started = new Matches(kind, join.residual, left, execution);
    candidates = table.firstMatches(left, execution);
    position = 0;
    for (int i = 0; leftMatched != null && i < left.size(); i++) {
      if (leftMatched.get(leftRowsBefore + i)) {
        started.setMatched(i);
      }
    }
    return started;
  }

  private Batch advance(Matches current) {
    boolean ended = collect(current);
    Batch output = current.take(table.rows(), lastPass ? position : 0, rightMatched);
    if (!ended) {
      return output;
    }

    for (int i = 0; leftMatched != null && i < position; i++) {
      leftMatched.set(leftRowsBefore + i, current.isMatched(i));
    }
    leftRowsBefore += position;
    matches = null;
    return output;
  }

  /** Adds candidates until they are enough, and returns whether the left batch has no more. */
  private boolean collect(Matches current) {
    if (table.isUnique()) {
      current.addEach(candidates);
      position = candidates.length;
      return true;
    }
    // Without a residual, a chain of right rows is matched as a whole, so once is enough.
    boolean[] chainSeen = kind.givesOnlyRight() && join.residual == null ? rightMatched : null;
    for (; position < candidates.length; position++) {
      int row = candidates[position];
      if (chainSeen != null && row != BuildTable.END && chainSeen[row]) {
        continue;
      }
      for (; row != BuildTable.END && !current.isDecided(position); row = table.nextMatch(row)) {
        if (current.isFull()) {
          candidates[position] = row;
          return false;
        }
        current.add(position, row);
      }
    }
    return true;
  }

  private Batch dueRight() {
    boolean[] matched = rightMatched;
    if (matched == null || isPart) {
      return Batch.of(0);
    }
    boolean wanted = kind == JoinKind.RIGHT_SEMI;
    Batch due = table.rows().where(row -> matched[row] == wanted);
    if (kind.givesOnlyRight()) {
      return due;
    }
    return Batch.ofNulls(join.left.types(), due.size()).beside(due);
  }
}
