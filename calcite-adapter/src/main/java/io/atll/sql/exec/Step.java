package io.atll.sql.exec;

import java.util.List;

/** A line of EXPLAIN, and the lines beneath it. */
public interface Step {
  /** What the step does, in one line. */
  String describe();

  List<? extends Step> inputs();
}
