/** The database options: their names, types, defaults and current values. Uses no other package. */
@NullMarked
package io.atll.engine.option;

import org.jspecify.annotations.NullMarked;
