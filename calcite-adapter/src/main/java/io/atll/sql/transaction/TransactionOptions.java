package io.atll.sql.transaction;

import java.time.Duration;

/**
 * A connection's settings, as they bear on its transactions.
 *
 * @param sync whether a commit must survive a power loss
 * @param lockTimeout the longest wait for one lock; zero never waits
 */
public record TransactionOptions(
    Isolation isolation, boolean readOnly, boolean sync, Duration lockTimeout) {}
