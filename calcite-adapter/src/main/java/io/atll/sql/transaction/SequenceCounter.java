package io.atll.sql.transaction;

import io.atll.engine.Engine;
import io.atll.engine.api.StagedWrites;
import io.atll.sql.catalog.CatalogRows;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.OptionalLong;

/**
 * How far one sequence has come.
 *
 * <p>Invariant: the engine holds a value at or past the last one handed out, so a crash skips
 * values and never repeats one. It is moved ahead in blocks that grow with use.
 */
final class SequenceCounter {
  private static final int FIRST_BLOCK = 32;
  private static final int LARGEST_BLOCK = 8192;

  private final Engine engine;
  private boolean started;
  private long last;
  private long stored;
  private int block = FIRST_BLOCK;

  SequenceCounter(Engine engine, OptionalLong found) {
    this.engine = engine;
    this.started = found.isPresent();
    this.last = found.orElse(0);
    this.stored = last;
  }

  synchronized long next(Sequence sequence) {
    OptionalLong next = peek(sequence);
    if (next.isEmpty()) {
      throw new SqlError(
          SqlState.SEQUENCE_EXHAUSTED,
          "Sequence %s has no value left: its limit is %s"
              .formatted(sequence.name(), limit(sequence)));
    }
    moveTo(sequence, next.getAsLong());
    return last;
  }

  /** The value that {@link #next} would give, if there is one. */
  synchronized OptionalLong peek(Sequence sequence) {
    if (!started) {
      return OptionalLong.of(sequence.first());
    }
    long next = last + sequence.increment();
    if (isBeyond(sequence, next, last) && !isBeyond(sequence, next, limit(sequence))) {
      // An altered range may have moved past the counter.
      return OptionalLong.of(Math.max(sequence.minimum(), Math.min(sequence.maximum(), next)));
    }
    return sequence.cycle()
        ? OptionalLong.of(sequence.increment() > 0 ? sequence.minimum() : sequence.maximum())
        : OptionalLong.empty();
  }

  /** Makes later values come after one that was used without being handed out. */
  synchronized void movePast(Sequence sequence, long value) {
    boolean ahead =
        started ? isBeyond(sequence, value, last) : !isBeyond(sequence, sequence.first(), value);
    if (ahead && !isBeyond(sequence, value, limit(sequence))) {
      moveTo(sequence, value);
    }
  }

  /** Stages the exact position, so that a clean close leaves no gap. */
  synchronized void settle(StagedWrites staged, long counterId) {
    if (stored != last) {
      CatalogRows.writeCounter(staged, counterId, last);
    }
  }

  private void moveTo(Sequence sequence, long value) {
    if (!started || isBeyond(sequence, value, stored) || !isBeyond(sequence, value, last)) {
      reserve(sequence, value);
    }
    last = value;
    started = true;
  }

  private void reserve(Sequence sequence, long from) {
    long step = Math.abs(sequence.increment());
    long room = sequence.increment() > 0 ? limit(sequence) - from : from - limit(sequence);
    // A crash may cost only a small share of what a narrow sequence has left.
    long steps = Math.min(block, Long.divideUnsigned(room, step) >>> 6);
    long until = from + steps * sequence.increment();
    try (StagedWrites staged = engine.stage()) {
      CatalogRows.writeCounter(staged, sequence.counterId(), until);
      // An identity's values matter only in rows, whose commit follows this one in the log.
      staged.commit(!sequence.isIdentity());
    }
    stored = until;
    block = Math.min(LARGEST_BLOCK, 2 * block);
  }

  private static long limit(Sequence sequence) {
    return sequence.increment() > 0 ? sequence.maximum() : sequence.minimum();
  }

  private static boolean isBeyond(Sequence sequence, long value, long other) {
    return sequence.increment() > 0 ? value > other : value < other;
  }
}
