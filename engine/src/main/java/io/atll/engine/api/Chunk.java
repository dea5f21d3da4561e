package io.atll.engine.api;

import org.jspecify.annotations.Nullable;

/**
 * The entries of a span of keys: those of a file's stretch, if one lies beneath everything else
 * there, as changed by the loose entries of newer runs and memtables.
 *
 * @param order for each entry in key order, its position in the stretch, or the complement of its
 *     position among the loose ones. It is null if the chunk is just the one or the other, whole
 */
public record Chunk(@Nullable Stretch stretch, EntryBuffer loose, int @Nullable [] order) {}
