/** JMH benchmarks of the engine: its operations beside RocksDB's, a merge, and a choice of slot. */
@NullMarked
package io.atll.bench.micro;

import org.jspecify.annotations.NullMarked;
