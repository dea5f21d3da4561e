package io.atll.engine.event;

/**
 * What one task, or many, cost and freed.
 *
 * @param bytesMoved input that changed runs without being rewritten
 * @param bytesReclaimed how much less the output takes than the input did
 */
public record Work(
    long bytesRead,
    long bytesWritten,
    long bytesMoved,
    long bytesReclaimed,
    long cpuNanos,
    double joules) {
  public static final Work NONE = new Work(0, 0, 0, 0, 0, 0);

  public Work plus(Work other) {
    return new Work(
        bytesRead + other.bytesRead,
        bytesWritten + other.bytesWritten,
        bytesMoved + other.bytesMoved,
        bytesReclaimed + other.bytesReclaimed,
        cpuNanos + other.cpuNanos,
        joules + other.joules);
  }
}
