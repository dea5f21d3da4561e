/**
 * The file work of compaction: rewriting runs, finding where to split, and estimating waste.
 * Decides nothing about when. Uses the tree and the files beneath it.
 */
@NullMarked
package io.atll.engine.merge;

import org.jspecify.annotations.NullMarked;
