package io.atll.sql.parse;

/** One parsed statement. */
public sealed interface Statement permits DataStatement, DdlStatement, Control, Statement.Explain {
  /** {@code EXPLAIN [ANALYZE]}. */
  record Explain(DataStatement statement, boolean analyze) implements Statement {}
}
