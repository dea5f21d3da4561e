package io.atll.sql.exec;

import java.util.List;

/** A line of EXPLAIN, and the lines beneath it. */
public interface Step {
  /** What the step does, in one line. */
  String describe();

  List<? extends Step> inputs();

  /** Whether EXPLAIN shows the step's only input in its place, because it does no work itself. */
  default boolean isHidden() {
    return false;
  }
}
