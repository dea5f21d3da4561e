/** The one exception of the SQL layer, and its SQLStates. Uses no other package of this module. */
@NullMarked
package io.atll.sql.error;

import org.jspecify.annotations.NullMarked;
