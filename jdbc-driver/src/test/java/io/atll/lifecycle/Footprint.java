package io.atll.lifecycle;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** What this process holds on a database's behalf. Open files are known only on Linux. */
final class Footprint {
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  private Footprint() {}

  static Set<Thread> threads() {
    return Thread.getAllStackTraces().keySet();
  }

  /** The open files in a directory, deleted ones included. */
  static List<Path> openFiles(Path directory) throws IOException {
    List<Path> open = new ArrayList<>();
    if (Files.isDirectory(DESCRIPTORS)) {
      Path real = directory.toRealPath();
      try (Stream<Path> descriptors = Files.list(DESCRIPTORS)) {
        descriptors.map(Footprint::target).filter(file -> file.startsWith(real)).forEach(open::add);
      }
    }
    return open;
  }

  static long diskBytes(Path directory) {
    long bytes = 0;
    for (File file : Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0])) {
      bytes += file.isDirectory() ? diskBytes(file.toPath()) : file.length();
    }
    return bytes;
  }

  static long liveHeapBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private static Path target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor);
    } catch (IOException closedMeanwhile) {
      return descriptor;
    }
  }
}
