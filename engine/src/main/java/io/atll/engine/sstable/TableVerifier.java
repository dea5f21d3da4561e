package io.atll.engine.sstable;

import io.atll.engine.api.StorageException;
import io.atll.engine.entry.Entry;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.OpenFile;
import java.util.Arrays;

/** Checks a table file against itself: checksums, key order, and that index and filter are true. */
final class TableVerifier {
  private TableVerifier() {}

  static void verify(TableFile file, Directory directory, Runnable checkCancelled) {
    // A descriptor that is already open would still read a file that has since been removed.
    try (OpenFile fresh = directory.open(FileNames.table(file.number()), FileSystem.Access.READ)) {
      check(file, fresh.size() == file.size(), "its size is not the one in the manifest");
    }
    Footer footer = file.readFooter();
    BlockIndex index = file.readIndex(footer);
    byte[][] filter = new byte[footer.filterPages()][];
    Arrays.setAll(filter, page -> file.readFilterPage(footer, page));
    BlockIterator entries = new BlockIterator(file.describe(), 0);
    byte[] previous = null;
    int count = 0;
    int tombstones = 0;
    for (int block = 0; block < index.count(); block++) {
      checkCancelled.run();
      entries.load(file.readFrame(index.position(block), index.storedBytes(block)));
      for (Entry entry = entries.first(); entry != null; entry = entries.next()) {
        check(
            file, previous == null || entry.compareKey(previous) > 0, "its keys are out of order");
        previous = entry.copyKey();
        check(file, index.find(previous) == block, "its index misplaces a key");
        long hash = entry.keyHash();
        int line = BloomFilter.line(hash, footer.filterLines());
        check(
            file,
            BloomFilter.mayContain(filter[line / BloomFilter.PAGE_LINES], line, hash),
            "its filter leaves out a key");
        count++;
        tombstones += entry.isTombstone() ? 1 : 0;
      }
      check(
          file,
          count == index.entriesBefore(block + 1)
              && tombstones == index.tombstonesBefore(block + 1),
          "its index miscounts a block");
    }
  }

  private static void check(TableFile file, boolean condition, String problem) {
    if (!condition) {
      throw StorageException.damaged(file.describe(), problem);
    }
  }
}
