package io.atll.engine.api;

/**
 * Checksummed frames of scratch data. The file goes when it is closed, when the engine is, or after
 * a crash at the next open. Several threads may use one at once.
 */
public interface TemporaryFile extends AutoCloseable {
  /** Writes one frame, with one system call, and returns its position. */
  long append(byte[] bytes, int offset, int length);

  /** Reads the frame at a position that {@link #append} returned. */
  byte[] read(long position);

  @Override
  void close();
}
