package io.atll.schema;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

final class Crashes {
  private Crashes() {}

  /** Leaves in {@code to} what killing the process would leave of an idle database. */
  static void copyOpenDatabase(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.endsWith("LOCK")) {
          Files.copy(file, to.resolve(file.getFileName().toString()));
        }
      }
    }
  }
}
