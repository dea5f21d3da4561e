package io.atll.engine.log;

import io.atll.engine.api.StorageException;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.FormatStamp;
import io.atll.engine.file.OpenFile;

/** One log file, open for appending by one thread at a time. */
public final class LogFile implements AutoCloseable {
  private final long number;
  private final OpenFile file;
  private long end;

  LogFile(long number, OpenFile file, long end) {
    this.number = number;
    this.file = file;
    this.end = end;
  }

  /** Creates an empty log, and makes its name durable so that others may refer to it. */
  public static LogFile create(Directory directory) {
    long number = directory.newFileNumber();
    LogFile log =
        new LogFile(number, directory.open(FileNames.log(number), FileSystem.Access.CREATE), 0);
    directory.sync();
    return log;
  }

  public long number() {
    return number;
  }

  /** Writes a record whole, or leaves the file as it was. */
  void append(ByteSink record, long synced) {
    if (end == 0) {
      ByteSink start = LogRecord.begin(LogRecord.START, FormatStamp.BYTES);
      LogRecord.STAMP.writeTo(start);
      write(start, synced);
    }
    write(record, synced);
  }

  void sync() {
    file.sync();
  }

  @Override
  public void close() {
    file.close();
  }

  private void write(ByteSink record, long synced) {
    int unfinished = record.size();
    LogRecord.finish(record, synced, number, end);
    try {
      file.write(end, record.array(), 0, record.size());
      end += record.size();
    } catch (StorageException e) {
      file.truncate(end);
      throw e;
    } finally {
      record.truncate(unfinished);
    }
  }
}
