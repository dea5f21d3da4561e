package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * An epsilon-greedy upper-confidence-bound bandit with one arm for each slot.
 *
 * <p>Not safe for several threads.
 */
public final class Bandit {

  private static final double MB = 1 << 20;

  /** A task that writes nothing is rewarded as if it had written a block. */
  private static final long LEAST_BYTES = 4096;

  private final RandomGenerator random;
  private final Map<Long, Arm> arms = new HashMap<>();
  private final RecentRewards recent = new RecentRewards();
  private long selections;

  private static final class Arm {
    long selections;
    double averageReward;
    boolean rewarded;

    /** One over the root of its selections. */
    double uncertainty;
  }

  /**
   * One choice, with the arm as it stood when chosen.
   *
   * @param index of the chosen slot among the candidates
   * @param score infinite for an untried arm
   * @param selections of this arm, this one included
   */
  public record Pick(
      int index,
      int candidates,
      boolean explored,
      double score,
      double averageReward,
      long selections) {}

  public Bandit(RandomGenerator random) {
    this.random = random;
  }

  /** Runs removed from the path of reads, weighted by heat, for each megabyte written. */
  public static double reward(int runsRemoved, double heat, long bytesWritten) {
    return Math.max(0, runsRemoved) * heat / (Math.max(LEAST_BYTES, bytesWritten) / MB);
  }

  /** Chooses among slots. Of those with equal scores, the first wins. */
  public Pick pick(List<Long> slotIds, Options options) {
    boolean explored = random.nextDouble() < options.get(Option.COMPACTION_EPSILON);
    double spread =
        options.get(Option.COMPACTION_UCB_C)
            * Math.sqrt(Math.log((double) Math.max(1, selections)));
    int index = explored ? random.nextInt(slotIds.size()) : best(slotIds, spread);
    Arm arm = arm(slotIds.get(index));
    double score = score(arm, spread);
    selections++;
    arm.uncertainty = 1 / Math.sqrt((double) ++arm.selections);
    return new Pick(index, slotIds.size(), explored, score, arm.averageReward, arm.selections);
  }

  /**
   * Learns from a measured reward, and gives it scaled to between 0 and 1.
   *
   * <p>Raw rewards are often far smaller than the bonus and would drown in it. The scale is the
   * 90th percentile of recent ones: their maximum would let one tiny merge flatten all the others.
   */
  public double learn(long slotId, double reward, Options options) {
    recent.add(reward);
    double scaled = reward == 0 ? 0 : Math.min(1, reward / recent.ninetiethPercentile());

    Arm arm = arm(slotId);
    double alpha = arm.rewarded ? options.get(Option.COMPACTION_REWARD_ALPHA) : 1;
    arm.averageReward += alpha * (scaled - arm.averageReward);
    arm.rewarded = true;
    return scaled;
  }

  /** Forgets the arms of slots that are gone. */
  public void retain(Set<Long> slotIds) {
    arms.keySet().retainAll(slotIds);
  }

  private int best(List<Long> slotIds, double spread) {
    int best = 0;
    double bestScore = -1;
    for (int i = 0; i < slotIds.size(); i++) {
      double score = score(arm(slotIds.get(i)), spread);
      if (score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  private static double score(Arm arm, double spread) {
    return arm.selections == 0
        ? Double.POSITIVE_INFINITY
        : arm.averageReward + spread * arm.uncertainty;
  }

  private Arm arm(Long slotId) {
    Arm arm = arms.get(slotId);
    return arm != null ? arm : arms.computeIfAbsent(slotId, id -> new Arm());
  }
}
