package io.atll.engine.file;

import io.atll.engine.api.StorageException;
import io.atll.engine.api.TemporaryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands out temporary files in the database's directory or, when that is read-only, in a private
 * one under {@code java.io.tmpdir}. Closing removes them all.
 */
public final class TemporaryFiles implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TemporaryFiles.class);

  private final Directory home;
  private final Set<FrameFile> open = ConcurrentHashMap.newKeySet();
  private @Nullable Annex annex;

  private record Annex(Path path, Directory directory) {}

  public TemporaryFiles(Directory home) {
    this.home = home;
  }

  public synchronized TemporaryFile create() {
    home.checkOpen();
    FrameFile file = new FrameFile(home.isReadOnly() ? annex() : home, open::remove);
    open.add(file);
    return file;
  }

  @Override
  public synchronized void close() {
    open.forEach(FrameFile::close);
    if (annex != null) {
      annex.directory.close();
      try {
        Files.deleteIfExists(annex.path);
      } catch (IOException e) {
        LOG.warn("Cannot remove {}", annex.path, e);
      }
    }
  }

  private Directory annex() {
    if (annex == null) {
      try {
        Path path = Files.createTempDirectory("atll");
        annex = new Annex(path, new Directory(new DiskFileSystem(path), false));
      } catch (IOException e) {
        throw new StorageException(
            StorageException.Reason.IO, "Cannot make a temporary directory: " + e, e);
      }
    }
    return annex.directory;
  }
}
