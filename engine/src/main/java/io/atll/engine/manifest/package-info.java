/**
 * The current version: how it is stored, replaced atomically and pinned, and how new runs are
 * written for it. Uses api, codec, file, entry, heat, sstable and slot.
 */
@NullMarked
package io.atll.engine.manifest;

import org.jspecify.annotations.NullMarked;
