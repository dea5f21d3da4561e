/** The one memory budget for blocks, indexes and filters read from files. Uses nothing else. */
@NullMarked
package io.atll.engine.cache;

import org.jspecify.annotations.NullMarked;
