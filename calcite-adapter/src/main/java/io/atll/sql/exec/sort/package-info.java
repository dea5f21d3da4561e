/** Sorting, in memory and through runs on disk. Uses {@code exec} and the packages below it. */
@NullMarked
package io.atll.sql.exec.sort;

import org.jspecify.annotations.NullMarked;
