package io.atll.engine.event;

/**
 * The three costs that an LSM tree trades against each other. The first two count from when the
 * database opened, and are 0 until there is something to divide by.
 *
 * @param write bytes written to files for each byte of keys and values
 * @param read runs consulted for each read
 * @param space bytes stored for each live byte, as estimated
 */
public record Amplification(double write, double read, double space) {
  public static double ratio(long part, long whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
