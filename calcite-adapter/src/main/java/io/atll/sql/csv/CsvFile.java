package io.atll.sql.csv;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file being imported. It is read several times over; other threads may watch how far. */
final class CsvFile {
  private final Path path;
  private final String name;
  private final long size;
  private final Runnable checkCancelled;
  private volatile long position;

  /** Takes the name as the user wrote it, for messages. */
  CsvFile(Path path, String name, Runnable checkCancelled) throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new SqlError(
          SqlState.IO_ERROR,
          Files.exists(path) ? name + " is not a regular file" : "There is no file " + name);
    }
    this.path = path;
    this.name = name;
    this.size = Files.size(path);
    this.checkCancelled = checkCancelled;
  }

  String name() {
    return name;
  }

  /** How much of the file the latest pass has read, from 0 to 1. */
  double progress() {
    return Math.min(1, position / (double) Math.max(1, size));
  }

  InputStream open() throws IOException {
    return new FilterInputStream(Files.newInputStream(path)) {
      private long count;

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        checkCancelled.run();
        int read = super.read(buffer, offset, length);
        count += Math.max(0, read);
        position = count;
        return read;
      }
    };
  }

  SqlError error(long line, String reason) {
    return error(SqlState.BAD_FILE_FORMAT, line, reason);
  }

  SqlError error(SqlState state, long line, String reason) {
    return new SqlError(state, name + ", line " + line + ": " + reason);
  }

  SqlError error(SqlState state, long line, String column, String reason) {
    return new SqlError(state, name + ", line " + line + ", column " + column + ": " + reason);
  }
}
