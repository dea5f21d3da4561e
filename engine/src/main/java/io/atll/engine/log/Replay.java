package io.atll.engine.log;

import io.atll.engine.api.StorageException;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.entry.Entry;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FormatStamp;
import io.atll.engine.slot.Checkpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ObjLongConsumer;

/**
 * What reading the chain of logs found.
 *
 * @param logs the chain, oldest first
 * @param lastSequence the last commit in it
 * @param syncedSequence the last commit known to be durable
 */
public record Replay(List<Log> logs, long lastSequence, long syncedSequence) {
  /** A log, where its intact records end, and the last commit up to there. */
  public record Log(long number, long end, long lastSequence) {}

  /**
   * Reads the commits after a checkpoint, and changes no file.
   *
   * <p>The first record that is not intact ends the chain. That is a torn tail, unless something
   * shows that more had been made durable; then it is damage, and this throws.
   *
   * @param sinks gives, for each log's number, what takes its changes and their sequence numbers
   */
  public static Replay read(
      Directory directory, Checkpoint checkpoint, LongFunction<ObjLongConsumer<Entry>> sinks) {
    List<Log> logs = new ArrayList<>();
    long sequence = checkpoint.sequence();
    long synced = Math.max(sequence, checkpoint.closedSequence());
    for (long next = checkpoint.log(); next != 0; ) {
      long number = next;
      next = 0;
      ObjLongConsumer<Entry> sink = sinks.apply(number);
      try (LogScanner scanner = new LogScanner(directory, number)) {
        long position = 0;
        for (LogScanner.Found record;
            next == 0 && (record = scanner.recordAt(position)) != null; ) {
          ByteSource payload = record.payload();
          int kind = payload.getByte();
          payload.check((kind == LogRecord.START) == (position == 0), "a record is out of place");
          if (kind == LogRecord.COMMIT) {
            Batch.decode(payload, ++sequence, sink);
          } else if (kind == LogRecord.START) {
            String file = directory.describe(FileNames.log(number));
            LogRecord.STAMP.check(file, payload.array(), payload.skip(FormatStamp.BYTES));
          } else {
            payload.check(kind == LogRecord.SEAL, "a record is of an unknown kind");
            next = payload.getVarlong();
            payload.check(next > number, "it names an older log as its successor");
          }
          synced = Math.max(synced, record.synced());
          position = record.end();
        }
        Log log = new Log(number, position, sequence);
        logs.add(log);
        if (next == 0) {
          checkTail(directory, scanner, log, synced);
        }
      }
    }
    return new Replay(List.copyOf(logs), sequence, synced);
  }

  private static void checkTail(Directory directory, LogScanner scanner, Log log, long known) {
    String file = directory.describe(FileNames.log(log.number));
    if (scanner.hasFlippedBit(log.end)) {
      throw StorageException.damaged(
          file, "the record at offset " + log.end + " fails its checksum");
    }
    long synced = Math.max(known, scanner.syncedClaimFrom(log.end));
    for (String name : directory.list()) {
      long number = FileNames.number(name);
      if (number > log.number && name.equals(FileNames.log(number))) {
        try (LogScanner later = new LogScanner(directory, number)) {
          synced = Math.max(synced, later.syncedClaimFrom(0));
        }
      }
    }
    if (synced > log.lastSequence) {
      throw StorageException.damaged(
          file,
          "it is unreadable from offset %d, after commit %d, though commit %d had been synced"
              .formatted(log.end, log.lastSequence, synced));
    }
  }
}
