package io.atll.sql.plan.rewrite;

import io.atll.sql.plan.logical.Hazards;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rex.RexNode;

/** A conjunction in two parts, of which the first is evaluated earlier than it was written. */
record Parted(List<RexNode> moving, List<RexNode> staying) {
  /** A condition that can fail moves only if all before it do, as any of them may be its guard. */
  static Parted of(List<RexNode> conditions, Predicate<RexNode> canMove) {
    List<RexNode> moving = new ArrayList<>();
    List<RexNode> staying = new ArrayList<>();
    for (RexNode condition : conditions) {
      boolean moves =
          canMove.test(condition)
              && (staying.isEmpty() ? !Hazards.isVolatile(condition) : Hazards.isSafe(condition));
      (moves ? moving : staying).add(condition);
    }
    return new Parted(moving, staying);
  }
}
