package io.atll.sql.session;

/** SQL text made ready to run. It belongs to no plan, so it outlives changes to the schema. */
public interface Command {
  int parameterCount();
}
