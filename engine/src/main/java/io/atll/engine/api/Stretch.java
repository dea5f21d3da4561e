package io.atll.engine.api;

import org.jspecify.annotations.Nullable;

/**
 * Some neighbouring entries of a file. They never change, so whatever a reader derives from them,
 * such as one column of their rows, can be cached and spare later scans the blocks.
 *
 * <p>It may be used for as long as the cursor that gave it is open.
 */
public interface Stretch {
  int size();

  /** The keys and values, from the blocks. */
  EntryBuffer read();

  /** Whether an earlier scan came by. Nothing should be kept for a scan that may not come again. */
  boolean isRevisited();

  /** What was kept under an equal name, if the cache still has it. */
  @Nullable Object kept(Object name);

  /** Offers the cache something immutable that depends on these entries and its name alone. */
  void keep(Object name, Object derived, int bytes);
}
