/**
 * The way of a commit: into the log and the memtable, and from there to L0. Uses api, file, entry,
 * jit, option, telemetry, memtable, log, sstable, slot, manifest and read.
 */
@NullMarked
package io.atll.engine.write;

import org.jspecify.annotations.NullMarked;
