package io.atll.sql.session;

import io.atll.engine.EngineConfig;
import io.atll.engine.api.OpenMode;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The databases that are open in this JVM. Connections to one directory, by any path, share one; it
 * closes with the last of them. Opening or closing one does not hold up the others.
 */
final class Registry {
  private static final String MEMORY = ":memory:";

  /** By real path, or by name in memory. Its lock also guards each entry's {@code claims}. */
  private static final Map<Object, Entry> ENTRIES = new HashMap<>();

  /** A share of a database, to be given back once. */
  record Lease(Database database, Runnable release) {}

  private Registry() {}

  static Lease open(String location, Settings settings) {
    Map<String, String> options = settings.databaseOptions;
    if (location.startsWith(MEMORY)) {
      Object key = location.equals(MEMORY) ? new Object() : location;
      return claim(key)
          .lease(
              settings,
              () ->
                  Database.open(
                      EngineConfig.of(new MemoryFileSystem(), OpenMode.CREATE, options), null));
    }
    Path directory = realPath(location);
    return claim(directory)
        .lease(
            settings,
            () ->
                Database.open(EngineConfig.of(directory, settings.openMode(), options), directory));
  }

  /** The path with its links resolved, as far as it exists. */
  static Path realPath(String text) {
    try {
      Path path = Path.of(text).toAbsolutePath();
      Path existing = path;
      while (!Files.exists(existing) && existing.getParent() != null) {
        existing = existing.getParent();
      }
      int depth = existing.getNameCount();
      return depth == path.getNameCount()
          ? path.toRealPath()
          : existing.toRealPath().resolve(path.subpath(depth, path.getNameCount())).normalize();
    } catch (IOException | InvalidPathException e) {
      throw new SqlError(SqlState.IO_ERROR, "Cannot use the path " + e.getMessage(), e);
    }
  }

  private static Entry claim(Object key) {
    synchronized (ENTRIES) {
      Entry entry = ENTRIES.computeIfAbsent(key, Entry::new);
      entry.claims++;
      return entry;
    }
  }

  /** One location. It stays listed while anyone is opening, using or closing its database. */
  private static final class Entry {
    private final Object key;
    private int claims;
    private int users;
    private @Nullable Database database;

    Entry(Object key) {
      this.key = key;
    }

    synchronized Lease lease(Settings settings, Supplier<Database> opener) {
      try {
        if (database == null) {
          database = opener.get();
        } else if (database.engine.isReadOnly() && settings.openMode() != OpenMode.READ_ONLY) {
          throw new SqlError(
              SqlState.CANNOT_OPEN,
              key + " is open with mode=ro in this process; close those connections to write");
        }
        users++;
        return new Lease(database, this::release);
      } catch (RuntimeException e) {
        dropClaim();
        throw e;
      }
    }

    private synchronized void release() {
      try {
        Database last = --users == 0 ? database : null;
        if (last != null) {
          database = null;
          last.close();
        }
      } finally {
        dropClaim();
      }
    }

    private void dropClaim() {
      synchronized (ENTRIES) {
        if (--claims == 0) {
          ENTRIES.remove(key);
        }
      }
    }
  }
}
