package io.atll.sql.bind;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Limits;

/** What all parts of one statement share while it is bound, those inside views included. */
final class Context {
  /** A query costs the later stages about as much as this many terms of an expression. */
  private static final int TERMS_PER_QUERY = Limits.TERMS / Limits.QUERIES;

  final Catalog catalog;
  final Parameters parameters;

  /** Whether the statement calls a routine of {@code sys}. */
  boolean callsRoutine;

  private int depth;
  private long terms;
  private int nextId;
  private int volatileCalls;

  Context(Catalog catalog, Parameters parameters) {
    this.catalog = catalog;
    this.parameters = parameters;
  }

  /** Marks a step down into a term; each is paired with a {@link #leave}. */
  void enter() {
    if (++depth > Limits.NESTING) {
      throw Limits.tooDeep();
    }
    charge(1);
  }

  void enterQuery() {
    enter();
    charge(TERMS_PER_QUERY);
  }

  void leave() {
    depth--;
  }

  /** The terms counted so far. */
  long terms() {
    return terms;
  }

  /** Views, WITH items and BETWEEN repeat what they hold, so short text can grow without bound. */
  void charge(long count) {
    terms += count;
    if (terms > Limits.TERMS) {
      throw new SqlError(
          SqlState.TOO_COMPLEX,
          "The statement is too complex: written out in full, it has more than %s terms or %s queries"
              .formatted(Limits.TERMS, Limits.QUERIES));
    }
  }

  /** A number for a correlation variable or a work table. */
  int nextId() {
    return nextId++;
  }

  void countVolatileCall() {
    volatileCalls++;
  }

  /** How many calls so far may give another value each time. */
  int volatileCalls() {
    return volatileCalls;
  }
}
