package io.atll.sql.session;

import io.atll.sql.error.SqlError;
import org.jspecify.annotations.Nullable;

/**
 * What a batch gave.
 *
 * @param updateCounts one for each execution that took effect; a batch stops at its first failure
 */
public record BatchResult(
    long[] updateCounts, @Nullable Rows generatedKeys, @Nullable SqlError failure) {}
