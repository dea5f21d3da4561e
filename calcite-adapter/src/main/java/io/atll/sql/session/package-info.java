/**
 * A connection's view of a database: it prepares statements, finds their plans, and runs them in
 * transactions. The top of the module: it may use every other package, and none uses it.
 */
@NullMarked
package io.atll.sql.session;

import org.jspecify.annotations.NullMarked;
