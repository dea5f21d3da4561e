/** The command line. A plain JDBC client: it uses {@code java.sql} and no class of the driver. */
@NullMarked
package io.atll.shell;

import org.jspecify.annotations.NullMarked;
