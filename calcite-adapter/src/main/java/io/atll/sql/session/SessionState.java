package io.atll.sql.session;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The parts of a session that its statements use.
 *
 * @param lastValues what each sequence, by id, last gave this session
 */
record SessionState(
    Database database,
    Settings settings,
    StreamingRows.Open openRows,
    Map<Long, Long> lastValues,
    AtomicLong lastInsertedKey) {
  SessionState(Database database, Settings settings, Gate gate) {
    this(database, settings, new StreamingRows.Open(gate), new HashMap<>(), new AtomicLong());
  }

  Command prepare(String sql) {
    return Command.of(sql, settings.cachesPlans() ? database.plans : null);
  }
}
