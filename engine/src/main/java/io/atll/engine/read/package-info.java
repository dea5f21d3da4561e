/**
 * Reads: what is visible now, snapshots of that, point lookups and cursors. Uses api, codec, file,
 * entry, cache, heat, telemetry, memtable, sstable, slot and manifest.
 */
@NullMarked
package io.atll.engine.read;

import org.jspecify.annotations.NullMarked;
