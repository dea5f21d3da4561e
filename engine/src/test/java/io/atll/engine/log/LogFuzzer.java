package io.atll.engine.log;

import io.atll.engine.codec.ByteSink;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.file.OpenFile;
import io.atll.engine.memtable.Memtable;
import io.atll.engine.slot.Checkpoint;
import io.atll.engine.testing.Fuzzing;
import java.util.List;

/**
 * Fuzz target: any log gives commits or a clean error. The input is cut into records with true
 * checksums, each after a length byte; a zero there makes the rest a raw tail.
 */
public final class LogFuzzer {
  private LogFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    try (Directory directory = new Directory(new MemoryFileSystem(), false)) {
      LogFile log = LogFile.create(directory);
      int at = 0;
      while (at < data.length && data[at] != 0) {
        int length = Math.min(data[at++] & 0xFF, data.length - at);
        ByteSink record = new ByteSink(0);
        record.extend(LogRecord.HEADER_BYTES);
        record.put(data, at, length);
        log.append(record, 0);
        at += length;
      }
      OpenFile file = directory.open(FileNames.log(log.number()), FileSystem.Access.WRITE);
      file.write(file.size(), data, at, data.length - at);
      Checkpoint start = new Checkpoint(0, log.number(), 0);
      Fuzzing.onlyDamage(() -> Replay.read(directory, start, number -> new Memtable()::add));
    }
  }

  /** Valid inputs to start from. */
  public static List<byte[]> seeds() {
    return List.of(
        new byte[] {9, 2, 1, 'a', 3, 'x', 'y', 1, 'b', 0, 4, 2, 1, 'c', 1, 0, 7, 7, 7},
        new byte[] {4, 2, 1, 'c', 1, 2, 3, 2});
  }
}
