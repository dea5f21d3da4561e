package io.atll.sql.function;

import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Condition;
import io.atll.sql.expression.Expression;
import io.atll.sql.expression.Inputs;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.Selection;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code LIKE} and {@code ILIKE}. */
final class Like extends Condition {
  private final boolean ignoreCase;
  private final LastCompiled<LikePattern> patterns;

  private Like(List<Expression> arguments, boolean ignoreCase, LastCompiled<LikePattern> patterns) {
    super(ignoreCase ? "ILIKE" : "LIKE", arguments, a -> matches(a, ignoreCase, patterns));
    this.ignoreCase = ignoreCase;
    this.patterns = patterns;
  }

  static Expression of(List<Expression> arguments, boolean ignoreCase) {
    return new Like(
        arguments,
        ignoreCase,
        new LastCompiled<>(
            ignoreCase
                ? (pattern, escape) -> new LikePattern(fold(pattern), fold(escape))
                : LikePattern::new));
  }

  private static boolean matches(
      Arguments arguments, boolean ignoreCase, LastCompiled<LikePattern> patterns) {
    LikePattern pattern =
        patterns.get(arguments.text(1), arguments.text(2, LikePattern.DEFAULT_ESCAPE));
    byte[] text =
        (ignoreCase ? fold(arguments.text(0)) : arguments.text(0)).getBytes(StandardCharsets.UTF_8);
    return pattern.matches(text, 0, text.length);
  }

  /** One code point for each, so that {@code _} still counts them. */
  private static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    text.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString();
  }

  @Override
  protected int @Nullable [] select(Inputs inputs) {
    Object given = inputs.count() == 2 ? LikePattern.DEFAULT_ESCAPE : inputs.scalar(2);
    if (ignoreCase
        || !(inputs.scalar(1) instanceof String source && given instanceof String escape)
        || escape.length() > 1) {
      return null;
    }
    LikePattern pattern = patterns.get(source, escape);
    return ((BytesVector) inputs.vector(0)).where(texts -> matching(pattern, texts));
  }

  private static int[] matching(LikePattern pattern, BytesVector texts) {
    int[] positions = new int[texts.size()];
    int count = 0;
    for (int i = 0; i < positions.length; i++) {
      positions[count] = i;
      count += pattern.matches(texts.array(i), texts.offset(i), texts.length(i)) ? 1 : 0;
    }
    return Selection.first(positions, count);
  }

  @Override
  public String describe(List<String> inputNames) {
    List<Expression> operands = operands();
    String text =
        operands.get(0).describe(inputNames)
            + (ignoreCase ? " ILIKE " : " LIKE ")
            + operands.get(1).describe(inputNames);
    return operands.size() == 2 ? text : text + " ESCAPE " + operands.get(2).describe(inputNames);
  }
}
