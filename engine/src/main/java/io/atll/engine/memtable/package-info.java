/**
 * Sorted recent writes in memory, with every version of each key: the engine's memtable, and the
 * private one of a transaction. Uses api, codec, cache and entry.
 */
@NullMarked
package io.atll.engine.memtable;

import org.jspecify.annotations.NullMarked;
