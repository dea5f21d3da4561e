package io.atll.sql.bind;

import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import java.util.List;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rex.RexNode;

/** {@code generate_series}: one column, of numbers or of timestamps an interval apart. */
public final class Series extends AbstractRelNode {
  static final String NAME = "generate_series";

  private final List<RexNode> arguments;

  private Series(DataType type, List<RexNode> arguments) {
    super(Algebra.CLUSTER, Algebra.TRAITS);
    this.rowType = Algebra.rowType(List.of(NAME), List.of(TypeFactory.toRelType(type, false)));
    this.arguments = arguments;
  }

  static Series of(List<RexNode> given) {
    List<DataType> types = given.stream().map(RexCalls::typeOf).toList();
    boolean times = types.stream().anyMatch(type -> type.kind().hasDate());
    if (given.size() != 3 && (times || given.size() != 2)) {
      throw new SqlError(
          SqlState.UNKNOWN_FUNCTION,
          NAME + " takes a start, a stop and a step, which for numbers may be left out");
    }
    DataType type =
        CommonType.of(
            times
                ? Namespace.concat(types.subList(0, 2), List.of(DataType.TIMESTAMP))
                : Namespace.concat(types, List.of(DataType.INTEGER)));
    RexNode step = given.size() == 3 ? given.get(2) : RexCalls.literal(1L);
    return new Series(
        type,
        List.of(
            RexCalls.cast(given.get(0), type),
            RexCalls.cast(given.get(1), type),
            RexCalls.cast(step, times ? DataType.INTERVAL : type)));
  }

  /** The start, the stop and the step. They read no input, but may be correlated. */
  public List<RexNode> arguments() {
    return arguments;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("arguments", arguments);
  }
}
