package io.atll.engine.option;

/** What chooses among the slots that are due for a merge, under the policies that adapt. */
public enum Picker {
  BANDIT,
  RANDOM,
  MOST_RUNS
}
