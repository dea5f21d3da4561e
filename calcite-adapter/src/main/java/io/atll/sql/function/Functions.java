package io.atll.sql.function;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds built-in functions. A category is loaded when a search first reaches it. */
public final class Functions {
  /** The categories of {@code DatabaseMetaData}, and JSON. No name is in two. */
  public enum Category {
    SYSTEM,
    TEXT,
    DATE,
    NUMBER,
    JSON
  }

  private static final Map<Category, Map<String, Builtin>> LOADED = new ConcurrentHashMap<>();

  private Functions() {}

  /** The function with a name, in any case. */
  public static @Nullable Builtin find(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (Category category : Category.values()) {
      Builtin builtin = builtins(category).get(lower);
      if (builtin != null) {
        return builtin;
      }
    }
    return null;
  }

  /** The names that can be called in a category, in order. Operators' symbols are left out. */
  public static List<String> names(Category category) {
    return builtins(category).keySet().stream()
        .filter(name -> Character.isLetter(name.charAt(0)))
        .toList();
  }

  private static Map<String, Builtin> builtins(Category category) {
    return LOADED.computeIfAbsent(category, Functions::load);
  }

  private static Map<String, Builtin> load(Category category) {
    Registry registry = new Registry();
    switch (category) {
      case SYSTEM -> SystemFunctions.declare(registry);
      case TEXT -> {
        TextFunctions.declare(registry);
        PatternFunctions.declare(registry);
        BinaryFunctions.declare(registry);
      }
      case DATE -> {
        DateFunctions.declare(registry);
        SqliteDateFunctions.declare(registry);
      }
      case NUMBER -> MathFunctions.declare(registry);
      case JSON -> JsonFunctions.declare(registry);
    }
    return registry.builtins();
  }
}
