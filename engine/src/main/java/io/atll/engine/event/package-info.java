/**
 * What compaction reports: its picks, rewards, finished tasks, stalls and samples, none of which
 * holds a key or a value. Uses policy and telemetry.
 */
@NullMarked
package io.atll.engine.event;

import org.jspecify.annotations.NullMarked;
