package io.atll.engine.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecentRewardsTest {
  @Test
  void agreesWithSortingTheLastSixtyFour() {
    Random random = new Random(1);
    RecentRewards recent = new RecentRewards();
    List<Double> all = new ArrayList<>();
    while (all.size() < 1000) {
      all.add(random.nextInt(3) == 0 ? random.nextInt(3) : random.nextDouble() * 3);
      recent.add(all.get(all.size() - 1));
      List<Double> last = all.stream().skip(Math.max(0, all.size() - 64)).sorted().toList();
      assertThat(recent.ninetiethPercentile()).isEqualTo(last.get(last.size() * 9 / 10));
    }
  }
}
