/** The benchmark command line. Each benchmark is a subcommand with a package of its own. */
@NullMarked
package io.atll.bench;

import org.jspecify.annotations.NullMarked;
