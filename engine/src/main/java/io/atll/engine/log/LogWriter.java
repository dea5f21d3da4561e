package io.atll.engine.log;

import io.atll.engine.api.StorageException;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.OpenFile;
import io.atll.engine.slot.Checkpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Numbers commits, appends them to the newest log, and syncs for many committers at once.
 *
 * <p>{@link #append}, {@link #rotate} and {@link #skip} are for one thread at a time. A sealed log
 * is synced only when a commit needs it, so unsynced loads usually delete it before the operating
 * system has written it.
 */
public final class LogWriter {
  private static final int REWRITE_BYTES = 256 << 10;

  private final Directory directory;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition syncEnded = lock.newCondition();

  /** The logs that hold unflushed commits, oldest first. */
  private final List<LogFile> live = new ArrayList<>();

  private LogFile newest;
  private volatile long appended;
  private volatile long synced;

  /** Logs with a lower number are synced to their end. */
  private long firstUnsyncedLog;

  private boolean syncing;

  /** Goes on where a replay ended, first cutting off a torn tail. */
  public LogWriter(Directory directory, Replay replay) {
    this.directory = directory;
    for (Replay.Log log : replay.logs()) {
      OpenFile file = directory.open(FileNames.log(log.number()), FileSystem.Access.WRITE);
      if (file.size() > log.end()) {
        file.truncate(log.end());
        // Else a second power cut could bring back whole records of that tail, behind new ones.
        file.sync();
      }
      if (replay.lastSequence() > replay.syncedSequence()) {
        rewrite(file, log.end());
      }
      live.add(new LogFile(log.number(), file, log.end()));
    }
    newest = live.get(live.size() - 1);
    appended = replay.lastSequence();
    synced = replay.syncedSequence();
  }

  public long lastSequence() {
    return appended;
  }

  /** Hands a commit to the operating system, in one call, and returns its sequence number. */
  public long append(Batch batch) {
    newest.append(batch.record(), synced);
    long sequence = appended + 1;
    appended = sequence;
    return sequence;
  }

  /** Passes over the next sequence number, whose commit went straight to durable files. */
  public void skip(long sequence) {
    appended = sequence;
  }

  /** Seals the newest log and starts another, whose number it returns. */
  public long rotate() {
    LogFile next = LogFile.create(directory);
    ByteSink seal = LogRecord.begin(LogRecord.SEAL, 10);
    seal.putVarint(next.number());
    try {
      newest.append(seal, synced);
    } catch (StorageException e) {
      delete(next);
      throw e;
    }
    newest = next;
    lock.lock();
    try {
      live.add(next);
    } finally {
      lock.unlock();
    }
    return next.number();
  }

  /**
   * Returns once a commit is durable. Whoever finds no sync under way starts one for all commits so
   * far; the rest wait for it. An interrupt cannot take a commit back, so it does not end the wait.
   */
  public void syncThrough(long sequence) {
    lock.lock();
    try {
      while (synced < sequence) {
        if (syncing) {
          syncEnded.awaitUninterruptibly();
        } else {
          leadSync();
        }
      }
    } finally {
      lock.unlock();
    }
  }

  /** Deletes the logs that a stored checkpoint has left behind. */
  public void retire(Checkpoint checkpoint) {
    List<LogFile> retired = new ArrayList<>();
    lock.lock();
    try {
      while (live.get(0).number() < checkpoint.log()) {
        retired.add(live.remove(0));
      }
      // A sync under way may be using them; the next will not.
      for (long seen = synced; syncing && synced == seen; ) {
        syncEnded.awaitUninterruptibly();
      }
      synced = Math.max(synced, checkpoint.sequence());
    } finally {
      lock.unlock();
    }
    retired.forEach(this::delete);
  }

  /**
   * After a failed sync, Linux goes on showing the data but no longer means to write it. Writing it
   * over itself makes the next sync cover it.
   */
  private static void rewrite(OpenFile file, long end) {
    byte[] buffer = new byte[(int) Math.min(REWRITE_BYTES, end)];
    try {
      for (long position = 0; position < end; position += buffer.length) {
        int length = (int) Math.min(buffer.length, end - position);
        file.read(position, buffer, length);
        file.write(position, buffer, 0, length);
      }
    } catch (StorageException e) {
      // A full copy-on-write disk has no room even for that, and must still open for reading.
      if (e.reason() != StorageException.Reason.DISK_FULL) {
        throw e;
      }
    }
  }

  private void leadSync() {
    long target = appended;
    LogFile[] logs = live.toArray(new LogFile[0]);
    long first = firstUnsyncedLog;
    syncing = true;
    lock.unlock();
    try {
      for (LogFile log : logs) {
        if (log.number() >= first) {
          log.sync();
        }
      }
    } finally {
      lock.lock();
      syncing = false;
      syncEnded.signalAll();
    }
    synced = target;
    firstUnsyncedLog = logs[logs.length - 1].number();
  }

  private void delete(LogFile log) {
    log.close();
    directory.delete(FileNames.log(log.number()));
  }
}
