package io.atll.engine.fault;

import java.io.EOFException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;

/** A file's bytes as a reader sees them, as the disk surely has them, and the changes between. */
final class SimulatedFile {
  private static final int SECTOR = 512;

  private byte[] bytes;
  private int size;
  private byte[] durable;
  private final List<Change> unsynced = new ArrayList<>();

  /** Bytes written at a position, and the size afterwards; a truncation writes zeros. */
  private record Change(int position, byte[] bytes, int size) {}

  SimulatedFile(byte[] content) {
    bytes = content.clone();
    size = content.length;
    durable = content;
  }

  int size() {
    return size;
  }

  void read(int position, byte[] into, int offset, int length) throws EOFException {
    if (position < 0 || position + length > size) {
      throw new EOFException();
    }
    System.arraycopy(bytes, position, into, offset, length);
  }

  void write(int position, byte[] data) {
    size = Math.max(size, position + data.length);
    if (size > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    System.arraycopy(data, 0, bytes, position, data.length);
    unsynced.add(new Change(position, data, size));
  }

  void truncate(int newSize) {
    if (newSize < size) {
      Arrays.fill(bytes, newSize, size, (byte) 0);
      unsynced.add(new Change(newSize, new byte[size - newSize], newSize));
      size = newSize;
    }
  }

  void sync() {
    durable = image(sector -> unsynced.size(), size);
    unsynced.clear();
  }

  /** As Linux does after a failed sync: the changes stay readable, and are never written. */
  void forgetUnsynced() {
    unsynced.clear();
  }

  /**
   * What a power cut leaves. Each sector is as it was at some moment since the last sync, and the
   * size as at some other, so writes are lost, torn and reordered.
   */
  SimulatedFile afterPowerCut(RandomGenerator random) {
    int moment = random.nextInt(unsynced.size() + 1);
    int length = moment == 0 ? durable.length : unsynced.get(moment - 1).size;
    int style = random.nextInt(3);
    if (style == 0 && length > durable.length) {
      length = random.nextInt(durable.length, length + 1);
    }
    int[] moments = new int[bytes.length / SECTOR + 1];
    Arrays.setAll(
        moments,
        sector ->
            style == 1 && random.nextBoolean() ? random.nextInt(unsynced.size() + 1) : moment);
    return new SimulatedFile(image(sector -> moments[sector], length));
  }

  /** The durable bytes, with so many of the unsynced changes applied to each sector. */
  private byte[] image(IntUnaryOperator changesIn, int length) {
    byte[] image = Arrays.copyOf(durable, length);
    for (int i = 0; i < unsynced.size(); i++) {
      Change change = unsynced.get(i);
      int end = Math.min(length, change.position + change.bytes.length);
      for (int at = change.position; at < end; at = (at / SECTOR + 1) * SECTOR) {
        if (i < changesIn.applyAsInt(at / SECTOR)) {
          int step = Math.min(end - at, SECTOR - at % SECTOR);
          System.arraycopy(change.bytes, at - change.position, image, at, step);
        }
      }
    }
    return image;
  }
}
