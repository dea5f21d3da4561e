package io.atll.engine.api;

/** The largest key and value that the engine stores. */
public final class Limits {
  public static final int MAX_KEY_BYTES = 64 << 10;
  public static final int MAX_VALUE_BYTES = 256 << 20;

  private Limits() {}

  /** Refuses an entry that is past a limit. */
  public static void check(int keyLength, int valueLength) {
    if (keyLength > MAX_KEY_BYTES) {
      throw tooLarge("key", keyLength, MAX_KEY_BYTES);
    }
    if (valueLength > MAX_VALUE_BYTES) {
      throw tooLarge("value", valueLength, MAX_VALUE_BYTES);
    }
  }

  private static StorageException tooLarge(String what, int length, int limit) {
    return new StorageException(
        StorageException.Reason.TOO_LARGE,
        "A " + what + " of " + length + " bytes is over the limit of " + limit);
  }
}
