package io.atll.engine.api;

import org.jspecify.annotations.Nullable;

/** Every failure that the engine reports, other than a misuse of its API. */
public final class StorageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong, in the terms that decide what a caller can do about it. */
  public enum Reason {
    /** The path is not a database, is absent though required, or cannot be used. */
    CANNOT_OPEN,
    /** Another process, or another engine in this one, has the directory. */
    LOCKED,
    /** A file was written in a newer format. Nothing was changed. */
    NEWER_FORMAT,
    /** A file, named in the message, is missing or fails its checks. */
    DAMAGED,
    /** The operating system reported an error. */
    IO,
    /** The disk is full. Nothing was committed, and writes work again once there is space. */
    DISK_FULL,
    /** The write waited too long for background work. Nothing was committed. */
    STALLED,
    /** A write was asked of a read-only engine. */
    READ_ONLY,
    /** A key or value is past a stated limit. */
    TOO_LARGE,
    /** An option, or an argument of a maintenance call, is not allowed. */
    INVALID_ARGUMENT,
    /** The thread was interrupted while it waited. Nothing was committed. */
    INTERRUPTED,
    /** The engine is closed. */
    CLOSED
  }

  private final Reason reason;

  public StorageException(Reason reason, String message) {
    this(reason, message, null);
  }

  public StorageException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /** Reports that the named file fails a check. */
  public static StorageException damaged(String file, String problem) {
    return new StorageException(Reason.DAMAGED, "File " + file + " is damaged: " + problem);
  }

  public static StorageException closed() {
    return new StorageException(Reason.CLOSED, "The database is closed");
  }

  public Reason reason() {
    return reason;
  }
}
