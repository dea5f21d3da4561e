/**
 * The write-ahead log: one record for each commit, in a chain of files of which each ends by naming
 * the next. Uses api, codec, file, entry and slot.
 */
@NullMarked
package io.atll.engine.log;

import org.jspecify.annotations.NullMarked;
