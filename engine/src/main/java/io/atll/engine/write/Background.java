package io.atll.engine.write;

/** What the write path needs from whoever manages background work. */
public interface Background {
  /** Delays or refuses a commit of so many bytes, as L0 demands. */
  void admit(long bytes);

  /** Runs a flush, usually on another thread, and reports it if that fails. */
  void run(Runnable flush);

  /** Runs a flush that a commit must wait for, and reports the wait. */
  void stallFor(Runnable flush);
}
