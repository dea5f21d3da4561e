package io.atll.sql.catalog;

import io.atll.engine.Engine;
import io.atll.engine.api.ReadView;
import java.nio.file.Path;
import java.util.OptionalLong;

/** What a built-in table or routine may use of the statement that runs it. */
public interface SystemContext {
  Engine engine();

  /** The catalog as the statement's transaction sees it. */
  Catalog catalog();

  /** The rows as the statement sees them, which go with {@link #catalog}. The caller closes it. */
  ReadView openView();

  /** The value that a sequence would give next, unless it has run out. */
  OptionalLong peekValue(Sequence sequence);

  /** The schema in which names given as arguments are looked up. */
  String currentSchema();

  /** Fails with 57014 if the statement was cancelled or ran out of time. */
  void checkCancelled();

  /** Fails with 25006 if the connection is read-only. */
  void checkWritable();

  /** Resolves a path that the user gave. Fails with 42501 if {@code file_access} is off. */
  Path file(String path);
}
