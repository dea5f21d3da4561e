package io.atll.sql.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement with the literals that it only compares or stores replaced by parameters, so that
 * statements which differ only in those share one plan.
 */
public final class Shape {
  private final String text;
  private final List<@Nullable Object> slots;
  private final int parameterCount;
  private final boolean script;

  /** Each slot is a lifted value, or null for a parameter of the original. */
  Shape(String text, List<@Nullable Object> slots, int parameterCount, boolean script) {
    this.text = text;
    this.slots = slots;
    this.parameterCount = parameterCount;
    this.script = script;
  }

  /** Reads the text once, without parsing it. Fails only on a token that is malformed. */
  public static Shape of(String sql) {
    return new LiteralLifter(sql).lift();
  }

  /** The statement with a {@code ?} for each lifted literal. Its labels are the original's. */
  public String text() {
    return text;
  }

  /** The number of {@code ?} in the original. */
  public int parameterCount() {
    return parameterCount;
  }

  /** Whether more follows a semicolon; see {@link Script}. Nothing is lifted from a script. */
  public boolean isScript() {
    return script;
  }

  /** The values for {@link #text()}: the given array itself when nothing was lifted. */
  public @Nullable Object[] bind(@Nullable Object[] given) {
    if (slots.size() <= parameterCount) {
      return given;
    }
    @Nullable Object[] all = slots.toArray();
    for (int slot = 0, next = 0; next < parameterCount; slot++) {
      if (all[slot] == null) {
        all[slot] = given[next++];
      }
    }
    return all;
  }
}
