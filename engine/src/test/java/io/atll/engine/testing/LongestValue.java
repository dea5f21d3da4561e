package io.atll.engine.testing;

import io.atll.engine.api.Summarizer;
import io.atll.engine.api.SummaryFilter;
import java.nio.ByteBuffer;

/** Sums a stretch up by the length of its longest value. */
public final class LongestValue implements Summarizer {
  private int longest;

  /** Wants the values of at least so many bytes. */
  public static SummaryFilter atLeast(int bytes) {
    return (summary, offset, length) -> ByteBuffer.wrap(summary, offset, length).getInt() < bytes;
  }

  @Override
  public void add(byte[] value, int offset, int length) {
    longest = Math.max(longest, length);
  }

  @Override
  public byte[] finish() {
    byte[] summary = ByteBuffer.allocate(Integer.BYTES).putInt(longest).array();
    longest = 0;
    return summary;
  }
}
