/**
 * How often each slot is read, scanned and written, and the fan-out that follows. Uses no other
 * package.
 */
@NullMarked
package io.atll.engine.heat;

import org.jspecify.annotations.NullMarked;
