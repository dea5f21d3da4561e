/**
 * Whole-directory work: opening after any kind of stop, backing up and checking. Uses every package
 * below the engine's own except stage and compaction.
 */
@NullMarked
package io.atll.engine.recovery;

import org.jspecify.annotations.NullMarked;
