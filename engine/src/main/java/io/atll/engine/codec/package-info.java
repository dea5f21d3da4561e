/**
 * Integers, keys and checksums as bytes: the vocabulary of every file format. Fixed-width integers
 * are little-endian, and variable ones are unsigned LEB128. Uses api.
 */
@NullMarked
package io.atll.engine.codec;

import org.jspecify.annotations.NullMarked;
