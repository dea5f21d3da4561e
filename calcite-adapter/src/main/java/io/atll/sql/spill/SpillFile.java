package io.atll.sql.spill;

import io.atll.engine.api.TemporaryFile;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A temporary file of batches, which exists only from the first write until it is closed. */
public final class SpillFile implements AutoCloseable {
  private final Workspace workspace;
  private @Nullable TemporaryFile file;
  private int largestFrame = 1;

  public SpillFile(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The bytes of the largest batch written, and at least 1. */
  public int largestFrame() {
    return largestFrame;
  }

  long write(Batch batch) {
    workspace.checkCancelled();
    if (file == null) {
      file = workspace.createFile();
    }
    byte[] frame = BatchCodec.encode(batch);
    workspace.countSpilled(frame.length);
    largestFrame = Math.max(largestFrame, frame.length);
    return file.append(frame, 0, frame.length);
  }

  Batch read(long position, List<DataType> types) {
    workspace.checkCancelled();
    return BatchCodec.decode(Objects.requireNonNull(file).read(position), types);
  }

  @Override
  public void close() {
    if (file != null) {
      workspace.delete(file);
      file = null;
    }
  }
}
