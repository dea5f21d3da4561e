package io.atll.engine.testing;

import io.atll.engine.file.FileSystem;
import io.atll.engine.file.MemoryFileSystem;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The bytes of a directory, by file name. */
public final class Images {
  private Images() {}

  public static NavigableMap<String, byte[]> of(FileSystem files) throws IOException {
    NavigableMap<String, byte[]> image = new TreeMap<>();
    for (String name : files.list()) {
      try (FileSystem.Handle file = files.open(name, FileSystem.Access.READ)) {
        byte[] bytes = new byte[(int) file.size()];
        file.read(0, bytes, 0, bytes.length);
        image.put(name, bytes);
      }
    }
    return image;
  }

  public static FileSystem restore(Map<String, byte[]> image) throws IOException {
    FileSystem files = new MemoryFileSystem();
    for (Map.Entry<String, byte[]> each : image.entrySet()) {
      try (FileSystem.Handle file = files.open(each.getKey(), FileSystem.Access.CREATE)) {
        file.write(0, each.getValue(), 0, each.getValue().length);
      }
    }
    return files;
  }

  /** The names with an extension, in order. */
  public static List<String> names(FileSystem files, String extension) throws IOException {
    return files.list().stream().filter(name -> name.endsWith(extension)).sorted().toList();
  }
}
