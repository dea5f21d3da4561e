package io.atll.sql.function;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the pattern that a call last compiled, which for most calls is the only one. Thread-safe.
 */
final class LastCompiled<T> {
  private record Entry<T>(String source, String options, T compiled) {}

  private final BiFunction<String, String, T> compiler;
  private volatile @Nullable Entry<T> last;

  LastCompiled(BiFunction<String, String, T> compiler) {
    this.compiler = compiler;
  }

  T get(String source, String options) {
    Entry<T> entry = last;
    if (entry == null || !entry.source.equals(source) || !entry.options.equals(options)) {
      entry = new Entry<>(source, options, compiler.apply(Checks.pattern(source), options));
      last = entry;
    }
    return entry.compiled;
  }
}
