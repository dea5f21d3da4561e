package io.atll.sql.expression;

import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/** Puts together a vector from the parts that the branches of a conditional expression give. */
public final class Branches {
  private final DataType type;
  private final List<Vector> parts = new ArrayList<>();
  private final int[] sources;
  private int collected;

  Branches(DataType type, int size) {
    this.type = type;
    this.sources = new int[size];
  }

  /** The alternatives, each converted to the type that they share. */
  public static List<Expression> unify(List<Expression> alternatives) {
    DataType type = CommonType.of(alternatives.stream().map(Expression::type).toList());
    return alternatives.stream().map(alternative -> Cast.of(alternative, type)).toList();
  }

  /** Takes a branch's values for all the undecided rows. */
  void add(Vector part, Undecided undecided) {
    int[] positions = undecided.positions();
    for (int position : positions) {
      sources[position] = collected++;
    }
    parts.add(part);
  }

  /** Takes a branch's values for some of the undecided rows. */
  void add(Vector part, Undecided undecided, int[] chosen) {
    int[] positions = undecided.positions();
    for (int row : chosen) {
      sources[positions[row]] = collected++;
    }
    parts.add(part);
  }

  /** Where several parts have a value for a row, the last one counts. */
  Vector build() {
    return parts.size() == 1
        ? parts.get(0)
        : Vector.concat(type, parts).gather(sources, sources.length);
  }
}
