package io.atll.engine.api;

/**
 * The approximate size of a key range.
 *
 * @param bytes as stored, compressed
 * @param entries live keys; one that was overwritten and not yet merged may count twice
 */
public record RangeEstimate(long bytes, long entries) {}
