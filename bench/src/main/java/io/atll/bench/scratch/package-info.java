/** Directories that a benchmark fills and then deletes. Uses no other package. */
@NullMarked
package io.atll.bench.scratch;

import org.jspecify.annotations.NullMarked;
