/**
 * Draws the state of the storage as one HTML page, with inline SVG and no script. Uses only the
 * engine's reports and events.
 */
@NullMarked
package io.atll.sql.sys.dashboard;

import org.jspecify.annotations.NullMarked;
