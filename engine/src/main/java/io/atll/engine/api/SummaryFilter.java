package io.atll.engine.api;

/** Reads what a {@link Summarizer} wrote, on behalf of a scan that wants only some values. */
@FunctionalInterface
public interface SummaryFilter {
  /** Whether a summary proves that none of its values is wanted. */
  boolean rulesOut(byte[] summary, int offset, int length);
}
