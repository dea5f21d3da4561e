/**
 * A simulated disk that fails in the ways real ones do, for testing the engine and what is built on
 * it. Uses api and file.
 */
@NullMarked
package io.atll.engine.fault;

import org.jspecify.annotations.NullMarked;
