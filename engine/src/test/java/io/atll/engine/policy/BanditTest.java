package io.atll.engine.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.option.Options;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BanditTest {
  private static final List<Long> SLOTS = LongStream.range(0, 16).boxed().toList();

  private final SplittableRandom random = new SplittableRandom(3);
  private final Bandit bandit = new Bandit(random);

  /** Chance would give the 4 rewarding slots of 16 a quarter of the picks. */
  @ParameterizedTest
  @ValueSource(doubles = {0.0005, 0.05, 500})
  void itFavoursRewardingSlotsAtAnyScaleAndExploresATenth(double scale) {
    Options options = Shapes.options("");
    int rewarding = 0;
    int explored = 0;
    for (int i = 0; i < 2000; i++) {
      Bandit.Pick pick = bandit.pick(SLOTS, options);
      boolean good = pick.index() % 4 == 3;
      bandit.learn(pick.index(), scale * (good ? 1 : 0.1) * random.nextDouble(0.8, 1.2), options);
      rewarding += good ? 1 : 0;
      explored += pick.explored() ? 1 : 0;
    }
    assertThat(rewarding).isGreaterThan(1500);
    assertThat(explored).isBetween(160, 240);
  }

  @Test
  void everyArmIsTriedBeforeAnyIsTriedAgain() {
    Options options = Shapes.options("compaction_epsilon=0");
    for (int i = 0; i < SLOTS.size(); i++) {
      Bandit.Pick pick = bandit.pick(SLOTS, options);
      assertThat(pick).isEqualTo(new Bandit.Pick(i, 16, false, Double.POSITIVE_INFINITY, 0, 1));
      bandit.learn(i, i == 5 ? 1 : 0, options);
    }
    Bandit.Pick pick = bandit.pick(SLOTS, options);
    assertThat(pick.index()).isEqualTo(5);
    assertThat(pick.score()).isEqualTo(1 + 2 * Math.sqrt(Math.log(16)));
  }

  @Test
  void aRewardIsRunsTimesHeatPerMegabyte() {
    assertThat(Bandit.reward(3, 0.5, 2 * Shapes.MB)).isEqualTo(0.75);
    assertThat(Bandit.reward(1, 1, 0)).isFinite();
  }
}
