/**
 * A transaction's private changes: a memtable of its own, which spills to files. Every change takes
 * the next number, and a mark is such a number. Uses api, codec, entry, option, memtable, log,
 * sstable, read and write.
 */
@NullMarked
package io.atll.engine.stage;

import org.jspecify.annotations.NullMarked;
