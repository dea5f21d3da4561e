/**
 * Keeps the tree in shape: watches it, asks policy what is due, runs those tasks within their
 * budgets, and holds writers back when L0 is full. Uses every package but the engine facade.
 */
@NullMarked
package io.atll.engine.compaction;

import org.jspecify.annotations.NullMarked;
