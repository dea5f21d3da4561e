/**
 * ATLL, an ordered store of byte keys and values. {@link io.atll.engine.Engine} is the way in; this
 * package wires together all the others, and none of them uses it.
 */
@NullMarked
package io.atll.engine;

import org.jspecify.annotations.NullMarked;
