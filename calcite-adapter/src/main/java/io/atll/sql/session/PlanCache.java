package io.atll.sql.session;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/** The templates of a database's recent statements, by the text of their shape. */
final class PlanCache {
  /** A generous guess at the heap that a statement's trees and plans take for each character. */
  private static final int BYTES_PER_CHARACTER = 200;

  private static final long CHARACTERS =
      Math.min(Runtime.getRuntime().maxMemory() / 16, 64 << 20) / BYTES_PER_CHARACTER;

  private final Cache<String, Template> templates =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CHARACTERS)
          .<String, Template>weigher((sql, template) -> sql.length())
          .build();

  Template template(String sql) {
    Template template = templates.getIfPresent(sql);
    if (template == null) {
      // Parsed outside the cache's lock. Two threads may both do it, to no harm.
      template = new Template(sql);
      templates.put(sql, template);
    }
    return template;
  }
}
