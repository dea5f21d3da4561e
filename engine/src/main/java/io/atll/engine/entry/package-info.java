/**
 * Entries in key order: the iterator that memtables, files and runs all offer, and the merge of
 * several into one. Uses api, codec and jit.
 */
@NullMarked
package io.atll.engine.entry;

import org.jspecify.annotations.NullMarked;
