package io.atll.engine;

import static io.atll.engine.testing.Engines.assertFails;
import static io.atll.engine.testing.Engines.get;
import static io.atll.engine.testing.Engines.open;
import static io.atll.engine.testing.Engines.put;
import static io.atll.engine.testing.Engines.stage;
import static io.atll.engine.testing.Keys.bytes;
import static io.atll.engine.testing.Keys.contents;
import static io.atll.engine.testing.Keys.key;
import static io.atll.engine.testing.Keys.range;
import static io.atll.engine.testing.Keys.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.api.StorageException;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.api.TemporaryFile;
import io.atll.engine.codec.Bytes;
import io.atll.engine.fault.Fault;
import io.atll.engine.fault.FaultyFileSystem;
import io.atll.engine.file.DiskFileSystem;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.testing.Images;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Missing, shortened, misplaced and newer files. */
class DamageTest {
  private final MemoryFileSystem files = new MemoryFileSystem();

  @Test
  void aMissingManifestIsNotANewDatabase() throws IOException {
    open(files).close();
    files.delete("MANIFEST");
    assertFails(Reason.DAMAGED, () -> open(files)).hasMessageContaining("MANIFEST is missing");
    assertThat(files.list()).hasSize(1);
  }

  @Test
  void anyMissingLogOfTheChainIsNamed() throws IOException {
    NavigableMap<String, byte[]> image = twoLogs(false);
    List<String> logs = Images.names(Images.restore(image), ".log");
    assertThat(logs).hasSize(2);
    assertThat(contents(open(Images.restore(image)))).hasSize(101);
    for (String log : logs) {
      FileSystem copy = Images.restore(image);
      copy.delete(log);
      assertFails(Reason.DAMAGED, () -> open(copy)).hasMessageContaining(log + " is missing");
    }
  }

  @Test
  void aLaterLogShowsThatAnEarlierOneWasSynced() throws IOException {
    NavigableMap<String, byte[]> image = twoLogs(true);
    String first = Images.names(Images.restore(image), ".log").get(0);
    image.put(first, Arrays.copyOf(image.get(first), 100));
    assertFails(Reason.DAMAGED, () -> open(Images.restore(image))).hasMessageContaining(first);
  }

  @Test
  void aShortLogIsATornTailUnlessTheCloseWasClean() throws IOException {
    Engine engine = open(files);
    put(engine, 0, 1, "kept");
    put(engine, 1, 2, "torn");
    FileSystem killed = withLog(log -> Arrays.copyOf(log, log.length - 3));
    engine.close();
    FileSystem closed = withLog(log -> Arrays.copyOf(log, log.length - 3));

    assertThat(contents(open(killed)).values()).containsExactly("kept");
    assertFails(Reason.DAMAGED, () -> open(closed)).hasMessageContaining(".log");
  }

  @Test
  void rubbishAfterTheLastRecordIsCutOff() throws IOException {
    put(open(files), 0, 1, "kept");
    FileSystem killed =
        withLog(
            log -> {
              byte[] longer = new byte[log.length + 5000];
              new Random(1).nextBytes(longer);
              System.arraycopy(log, 0, longer, 0, log.length);
              return longer;
            });
    try (Engine engine = open(killed)) {
      put(engine, 1, 2, "later");
    }
    assertThat(contents(open(killed)).values()).containsExactly("kept", "later");
  }

  @Test
  void aHoleAmongSyncedRecordsIsRefusedWithItsPlace() throws IOException {
    Engine engine = open(files);
    for (int i = 0; i < 100; i++) {
      engine.write(new WriteBatch().put(key(i), bytes("value")), true);
    }
    FileSystem damaged =
        withLog(
            log -> {
              Arrays.fill(log, 512, 1024, (byte) 0);
              return log;
            });
    assertFails(Reason.DAMAGED, () -> open(damaged)).hasMessageContaining("from offset 4");
  }

  @Test
  void aMissingTableFileSparesOtherRangesAndCanBeDropped() throws IOException {
    String lost = twoTableFiles().get(0);
    files.delete(lost);
    try (Engine engine = open(files)) {
      assertFails(Reason.DAMAGED, () -> get(engine, 5)).hasMessageContaining(lost + " is missing");
      assertThat(get(engine, 150)).isEqualTo("second");
      assertThat(engine.checkIntegrity(() -> {})).singleElement().asString().contains(lost);

      stage(engine, writes -> writes.dropRange(range(0, 50)));
      assertFails(Reason.DAMAGED, () -> get(engine, 70));
      stage(engine, writes -> writes.dropRange(range(50, 100)));
      assertThat(contents(engine)).hasSize(100);
      assertThat(engine.checkIntegrity(() -> {})).isEmpty();
    }
  }

  @Test
  void aFileInThePlaceOfAnotherIsDamage() throws IOException {
    List<String> names = twoTableFiles();
    NavigableMap<String, byte[]> image = Images.of(files);
    image.put(names.get(0), image.get(names.get(1)));
    Engine engine = open(Images.restore(image));
    assertFails(Reason.DAMAGED, () -> get(engine, 5)).hasMessageContaining(names.get(0));
  }

  @Test
  void aNewerFormatIsRefusedUntouched(@TempDir Path directory) throws IOException {
    Engine.open(directory).close();
    byte[] manifest = Files.readAllBytes(directory.resolve("MANIFEST"));
    Bytes.putInt(manifest, 8, 2);
    Bytes.putInt(manifest, manifest.length - 4, Bytes.checksum(manifest, 0, manifest.length - 4));
    Files.write(directory.resolve("MANIFEST"), manifest);
    Files.delete(directory.resolve("LOCK"));
    Map<String, byte[]> before = Images.of(new DiskFileSystem(directory));

    assertFails(Reason.NEWER_FORMAT, () -> Engine.open(directory))
        .hasMessageContaining("version 2");
    assertThat(Images.of(new DiskFileSystem(directory))).containsExactlyEntriesOf(before);
  }

  @Test
  void aTemporaryFileIsChecksummedToo() throws IOException {
    try (Engine engine = open(files);
        TemporaryFile scratch = engine.createTemporaryFile()) {
      long position = scratch.append(bytes("..frame"), 2, 5);
      assertThat(text(scratch.read(position))).isEqualTo("frame");
      FileSystem.Handle file =
          files.open(Images.names(files, ".tmp").get(0), FileSystem.Access.WRITE);
      byte[] one = new byte[1];
      for (int bit = 0; bit < 8 * file.size(); bit++) {
        file.read(bit / 8, one, 0, 1);
        file.write(bit / 8, new byte[] {(byte) (one[0] ^ (1 << (bit % 8)))}, 0, 1);
        assertFails(Reason.DAMAGED, () -> scratch.read(position));
        file.write(bit / 8, one, 0, 1);
      }
    }
  }

  private List<String> twoTableFiles() throws IOException {
    try (Engine engine = open(files)) {
      put(engine, 0, 100, "first");
      engine.flush();
      put(engine, 100, 200, "second");
      engine.flush();
    }
    return Images.names(files, ".sst");
  }

  /** A directory whose first memtable is sealed, and could not be flushed. */
  private static NavigableMap<String, byte[]> twoLogs(boolean sync) throws IOException {
    for (int operations = 0; ; operations++) {
      FaultyFileSystem disk = new FaultyFileSystem(1);
      Engine engine = open(disk, "memtable_size=1KB");
      put(engine, 0, 100, "first");
      disk.failAfter(operations, Fault.ERROR_ONCE);
      try {
        engine.write(new WriteBatch().put(key(100), bytes("second")), sync);
        if (sync) {
          put(engine, 100, 101, "third");
        }
        return Images.of(disk);
      } catch (StorageException e) {
        assertThat(operations).as("the fault came before the flush").isLessThan(10);
      }
    }
  }

  private FileSystem withLog(UnaryOperator<byte[]> edit) throws IOException {
    NavigableMap<String, byte[]> image = Images.of(files);
    String log = Images.names(files, ".log").get(0);
    image.put(log, edit.apply(image.get(log)));
    return Images.restore(image);
  }
}
