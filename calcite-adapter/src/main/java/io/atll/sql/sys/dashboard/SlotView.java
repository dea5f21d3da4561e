package io.atll.sql.sys.dashboard;

import io.atll.engine.compaction.SlotStatus;
import org.jspecify.annotations.Nullable;

/**
 * A slot and its labels.
 *
 * @param group the table or index that it belongs to, if any
 * @param from its first key, or null at the start of the group; {@code to} likewise
 */
public record SlotView(
    SlotStatus status, @Nullable String group, @Nullable String from, @Nullable String to) {}
