package io.atll.bench.scratch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new directory, which closing deletes with all that it holds. */
public record Scratch(Path directory) implements Closeable {
  public static Scratch in(Path parent) throws IOException {
    return new Scratch(Files.createTempDirectory(Files.createDirectories(parent), "scratch"));
  }

  /** A copy of a directory, beside it. */
  public static Scratch copyOf(Path original) throws IOException {
    Scratch copy = in(original.toAbsolutePath().resolveSibling("."));
    try (Stream<Path> paths = Files.walk(original)) {
      for (Path path : paths.skip(1).toList()) {
        Files.copy(path, copy.directory.resolve(original.relativize(path)));
      }
    }
    return copy;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
