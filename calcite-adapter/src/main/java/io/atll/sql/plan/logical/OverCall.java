package io.atll.sql.plan.logical;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindow;
import org.jspecify.annotations.Nullable;

/**
 * A window function with its frame.
 *
 * @param frame gives the frame's shape; its keys and offsets are not to be read
 * @param countsGroups whether the offsets are of a GROUPS frame
 * @param startOffset how far the frame's start lies from the current row, if it is stated so
 */
public record OverCall(
    FunctionCall call,
    RexWindow frame,
    boolean countsGroups,
    @Nullable RexNode startOffset,
    @Nullable RexNode endOffset) {

  public List<RexNode> expressions() {
    List<RexNode> all = call.expressions();
    if (startOffset != null) {
      all.add(startOffset);
    }
    if (endOffset != null) {
      all.add(endOffset);
    }
    return all;
  }

  OverCall map(UnaryOperator<RexNode> change) {
    return new OverCall(
        call.map(change),
        frame,
        countsGroups,
        startOffset == null ? null : change.apply(startOffset),
        endOffset == null ? null : change.apply(endOffset));
  }
}
