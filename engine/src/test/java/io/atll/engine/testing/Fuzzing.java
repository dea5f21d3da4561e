package io.atll.engine.testing;

import io.atll.engine.api.StorageException;

/** What the fuzz targets share. */
public final class Fuzzing {
  private Fuzzing() {}

  /** Runs a decoder, which may fail only by reporting damage. */
  public static void onlyDamage(Runnable decoder) {
    try {
      decoder.run();
    } catch (StorageException e) {
      if (e.reason() != StorageException.Reason.DAMAGED) {
        throw e;
      }
    }
  }
}
