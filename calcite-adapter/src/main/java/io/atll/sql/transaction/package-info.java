/**
 * Transactions over the engine: snapshots with their catalog, locks, isolation, savepoints, commit,
 * and the counters behind sequences. Uses error, row, catalog and the engine.
 */
@NullMarked
package io.atll.sql.transaction;

import org.jspecify.annotations.NullMarked;
