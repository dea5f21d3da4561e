/**
 * Decides what compaction does next, as functions from a snapshot of the tree to a choice. Does no
 * I/O and reads no clock. Uses heat, option and telemetry.
 */
@NullMarked
package io.atll.engine.policy;

import org.jspecify.annotations.NullMarked;
