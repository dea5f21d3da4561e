/** Runs the compaction policies and RocksDB on the same seeded workloads. Uses only the engine. */
@NullMarked
package io.atll.bench.policy;

import org.jspecify.annotations.NullMarked;
