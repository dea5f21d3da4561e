package io.atll.engine.api;

/**
 * Describes the values in each {@link Stretch} of a file that is being written, for example by
 * their least and greatest. The engine stores the summaries and shows them to a scan's {@link
 * SummaryFilter}.
 */
public interface Summarizer {
  /** Writes no summaries. */
  Summarizer NONE =
      new Summarizer() {
        @Override
        public void add(byte[] value, int offset, int length) {}

        @Override
        public byte[] finish() {
          return new byte[0];
        }
      };

  /** Takes the next value, whichever key it has. It must not fail, whatever the bytes are. */
  void add(byte[] value, int offset, int length);

  /** Returns the summary of the values since the last call; no bytes if there is nothing to say. */
  byte[] finish();
}
