/** Small programs to read and run. They use only {@code java.sql}. */
@NullMarked
package io.atll.examples;

import org.jspecify.annotations.NullMarked;
