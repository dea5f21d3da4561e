/**
 * The clock, and rates and latencies of foreground work. Holds no keys or values, and uses no other
 * package.
 */
@NullMarked
package io.atll.engine.telemetry;

import org.jspecify.annotations.NullMarked;
