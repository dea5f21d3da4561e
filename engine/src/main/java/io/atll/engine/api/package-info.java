/**
 * The values and interfaces that users of the engine hold: key ranges, batches, snapshots, cursors
 * and the one exception. Uses no other package.
 */
@NullMarked
package io.atll.engine.api;

import org.jspecify.annotations.NullMarked;
