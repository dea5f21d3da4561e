package io.atll.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded choices. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean chance(int percent) {
    return below(100) < percent;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  String pick(String... choices) {
    return choices[below(choices.length)];
  }

  /** Between one and {@code most} different choices, in random order. */
  <T> List<T> some(List<T> choices, int most) {
    List<T> left = new ArrayList<>(choices);
    List<T> taken = new ArrayList<>();
    for (int count = 1 + below(most); count > 0 && !left.isEmpty(); count--) {
      taken.add(left.remove(below(left.size())));
    }
    return taken;
  }

  /** Between one and {@code most} texts, joined. */
  String repeat(int most, String separator, Supplier<String> text) {
    return Stream.generate(text).limit(1 + below(most)).collect(Collectors.joining(separator));
  }
}
