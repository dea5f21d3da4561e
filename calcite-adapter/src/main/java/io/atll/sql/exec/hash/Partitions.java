package io.atll.sql.exec.hash;

import io.atll.sql.spill.RowStore;
import io.atll.sql.spill.SpillFile;
import io.atll.sql.spill.Workspace;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import java.util.Arrays;
import java.util.List;

/** Rows on disk, dealt out by the hash of a key so that each part can be worked on alone. */
public final class Partitions implements AutoCloseable {
  private static final int BITS = 6;
  public static final int COUNT = 1 << BITS;

  private final SpillFile file;
  private final RowStore[] parts = new RowStore[COUNT];
  private final int depth;

  /**
   * Starts empty parts.
   *
   * @param depth how often these rows were dealt before; each depth deals differently
   */
  public Partitions(List<DataType> types, Workspace workspace, int depth) {
    this.file = new SpillFile(workspace);
    this.depth = depth;
    Arrays.setAll(parts, unused -> new RowStore(types, file));
  }

  /** Deals out rows by their keys, which are a batch of the same size. */
  public void add(Batch rows, Batch keys) {
    long[] hashes = Hashes.of(keys);
    int[] partOf = new int[hashes.length];
    int[] counts = new int[COUNT];
    for (int i = 0; i < hashes.length; i++) {
      partOf[i] = (int) (Hashes.mix(hashes[i], depth + 1L) >>> (Long.SIZE - BITS));
      counts[partOf[i]]++;
    }
    int[][] positions = new int[COUNT][];
    Arrays.setAll(positions, part -> new int[counts[part]]);
    for (int i = hashes.length - 1; i >= 0; i--) {
      positions[partOf[i]][--counts[partOf[i]]] = i;
    }
    for (int part = 0; part < COUNT; part++) {
      parts[part].append(rows.select(positions[part]));
    }
  }

  /** Writes out the last page of each part, once all rows are added. */
  public void finish() {
    for (RowStore part : parts) {
      part.finishPage();
    }
  }

  public RowStore part(int index) {
    return parts[index];
  }

  @Override
  public void close() {
    file.close();
  }
}
