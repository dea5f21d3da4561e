package io.atll.engine.slot;

/**
 * Where a version's files end and the logs take over.
 *
 * @param sequence the last commit that is in the files
 * @param log the first log to replay, or 0 while the database is being created
 * @param closedSequence the last commit before the latest clean close, which replay must reach
 */
public record Checkpoint(long sequence, long log, long closedSequence) {
  public static final Checkpoint START = new Checkpoint(0, 0, 0);

  public Checkpoint closedAt(long lastSequence) {
    return new Checkpoint(sequence, log, lastSequence);
  }
}
