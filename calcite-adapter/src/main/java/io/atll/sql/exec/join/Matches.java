package io.atll.sql.exec.join;

import io.atll.sql.exec.Execution;
import io.atll.sql.expression.Expression;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Selection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns candidate pairs into a join's output for one left batch, in the left rows' order. Every
 * kind of join finds its candidates in its own way and hands them here, a stretch at a time.
 */
final class Matches {
  private final JoinKind kind;
  private final @Nullable Expression residual;
  private final Execution execution;
  private final Batch left;
  private final boolean[] matched;
  private int[] leftPositions = {};
  private int[] rightPositions = {};
  private int count;

  /** The left rows before this one have had all their output. */
  private int settled;

  /** Takes a residual condition over the left and then the right columns. */
  Matches(JoinKind kind, @Nullable Expression residual, Batch left, Execution execution) {
    this.kind = kind;
    this.residual = residual;
    this.execution = execution;
    this.left = left;
    this.matched = new boolean[left.size()];
  }

  /** Whether more candidates for a left row would change nothing. */
  boolean isDecided(int leftPosition) {
    return matched[leftPosition] && kind.givesOnlyLeft();
  }

  boolean isMatched(int leftPosition) {
    return matched[leftPosition];
  }

  void setMatched(int leftPosition) {
    matched[leftPosition] = true;
  }

  boolean isFull() {
    return count >= Batch.MAX_ROWS;
  }

  /** Adds a candidate. Left positions never decrease. */
  void add(int leftPosition, int rightPosition) {
    if (count == leftPositions.length) {
      int capacity = Math.max(left.size(), 2 * count);
      leftPositions = Arrays.copyOf(leftPositions, capacity);
      rightPositions = Arrays.copyOf(rightPositions, capacity);
    }
    leftPositions[count] = leftPosition;
    rightPositions[count++] = rightPosition;
    matched[leftPosition] |= residual == null;
  }

  /** Adds the only candidates: for each left row a right one, or -1. It takes the array over. */
  void addEach(int[] candidates) {
    int[] lefts = new int[candidates.length];
    int found = 0;
    for (int i = 0; i < candidates.length; i++) {
      int right = candidates[i];
      matched[i] |= right >= 0 && residual == null;
      lefts[found] = i;
      candidates[found] = right;
      found += ~right >>> 31;
    }
    leftPositions = lefts;
    rightPositions = candidates;
    count = found;
  }

  /**
   * The output for the candidates added since the last call, which may be no rows.
   *
   * @param complete the left rows before this position will get no more candidates
   * @param rightMatched if given, is set for each right row that matched
   */
  Batch take(Batch right, int complete, boolean @Nullable [] rightMatched) {
    if (residual != null && count > 0) {
      applyResidual(residual, right);
    }
    if (rightMatched != null) {
      mark(rightMatched, rightPositions, count);
    }
    Batch output;
    if (kind.givesOnlyRight()) {
      output = Batch.of(0);
    } else if (kind.givesOnlyLeft()) {
      int from = settled;
      boolean wanted = kind == JoinKind.SEMI;
      output = left.where(i -> i >= from && i < complete && matched[i] == wanted);
    } else {
      output = kind.givesUnmatchedLeft() ? pairsAndUnmatched(right, complete) : pairs(right);
    }
    settled = complete;
    count = 0;
    leftPositions = new int[0];
    rightPositions = leftPositions;
    return output;
  }

  private void applyResidual(Expression condition, Batch right) {
    int[] passing = condition.filter(pairs(right), execution);
    count = passing.length;
    leftPositions = Selection.compose(leftPositions, passing, count);
    rightPositions = Selection.compose(rightPositions, passing, count);
    mark(matched, leftPositions, count);
  }

  private static void mark(boolean[] flags, int[] positions, int count) {
    for (int i = 0; i < count; i++) {
      flags[positions[i]] = true;
    }
  }

  private Batch pairs(Batch right) {
    return left.select(leftPositions, count).beside(right.select(rightPositions, count));
  }

  private Batch pairsAndUnmatched(Batch right, int complete) {
    int[] lefts = new int[count + complete - settled];
    int[] rights = new int[lefts.length];
    int size = 0;
    int pair = 0;
    for (int row = settled; row < complete || pair < count; row++) {
      for (; pair < count && leftPositions[pair] == row; pair++) {
        lefts[size] = row;
        rights[size++] = rightPositions[pair];
      }
      if (row < complete && !matched[row]) {
        lefts[size] = row;
        rights[size++] = -1;
      }
    }
    return left.select(lefts, size).beside(right.selectOrNull(rights, size));
  }
}
