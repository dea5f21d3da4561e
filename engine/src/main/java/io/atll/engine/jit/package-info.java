/** Control over how much code the JVM compiles in one piece. Uses no other package. */
@NullMarked
package io.atll.engine.jit;

import org.jspecify.annotations.NullMarked;
