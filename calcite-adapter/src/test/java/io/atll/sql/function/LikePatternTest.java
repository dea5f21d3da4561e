package io.atll.sql.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LikePatternTest {
  @Test
  void agreesWithTheEquivalentRegularExpression() {
    Random random = new Random(1);
    int matched = 0;
    for (int i = 0; i < 20_000; i++) {
      String pattern = word(random, List.of("a", "b", "é", "😀", "%", "%", "_"));
      String text = word(random, List.of("a", "a", "b", "é", "😀"));
      byte[] framed = ("a" + text + "b").getBytes(StandardCharsets.UTF_8);
      boolean matches = new LikePattern(pattern, "").matches(framed, 1, framed.length - 2);
      assertThat(matches)
          .as("'%s' LIKE '%s'", text, pattern)
          .isEqualTo(text.matches(pattern.replace("%", ".*").replace("_", ".")));
      matched += matches ? 1 : 0;
    }
    assertThat(matched).isGreaterThan(1000);
  }

  @Test
  void thePrefixEndsAtTheFirstWildcard() {
    assertThat(LikePattern.prefix("żó%w", "\\")).isEqualTo("żó");
    assertThat(LikePattern.prefix("a!_b_c%", "!")).isEqualTo("a_b");
    assertThat(LikePattern.prefix("%a", "\\")).isEmpty();
    assertThat(LikePattern.prefix("a\\", "\\")).isEqualTo("a\\");
  }

  private static String word(Random random, List<String> alphabet) {
    StringBuilder word = new StringBuilder();
    for (int length = random.nextInt(6); length > 0; length--) {
      word.append(alphabet.get(random.nextInt(alphabet.size())));
    }
    return word.toString();
  }
}
