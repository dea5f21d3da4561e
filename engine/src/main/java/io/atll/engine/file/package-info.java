/**
 * All file access. {@link io.atll.engine.file.FileSystem} is the small interface that tests
 * replace; the rest of the engine goes through {@link io.atll.engine.file.Directory}. Uses api and
 * codec.
 */
@NullMarked
package io.atll.engine.file;

import org.jspecify.annotations.NullMarked;
