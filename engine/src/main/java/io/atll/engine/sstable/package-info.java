/**
 * Table files: immutable, sorted, one entry for each key. Uses api, codec, file, entry, cache, jit
 * and option.
 *
 * <pre>data block... | filter page... | index | footer</pre>
 */
@NullMarked
package io.atll.engine.sstable;

import org.jspecify.annotations.NullMarked;
