package io.atll.sql.plan.logical;

import java.util.List;

/** A relation and the columns to take from it, in order. A column may be taken twice. */
public record Output(Logical relation, List<Integer> columns) {
  public Output with(Logical other) {
    return new Output(other, columns);
  }
}
