/**
 * The shape of the tree as immutable values: runs of extents, the slots that hold them, and the
 * version that is all of it. Edits return a new version and write nothing. Uses api, codec, entry,
 * heat and sstable.
 */
@NullMarked
package io.atll.engine.slot;

import org.jspecify.annotations.NullMarked;
