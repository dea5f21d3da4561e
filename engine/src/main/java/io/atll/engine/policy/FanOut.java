package io.atll.engine.policy;

import io.atll.engine.heat.Heat;
import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.option.Policy;

/** How many runs a slot should have, and how many it may have. */
public final class FanOut {
  private FanOut() {}

  /** The target: a pin if there is one, else what the policy makes of the heat. */
  public static int kMax(Heat heat, int pin, int current, Options options) {
    int kGlobal = options.get(Option.K_GLOBAL);
    if (pin > 0) {
      return Math.min(pin, kGlobal);
    }
    return switch (options.get(Option.COMPACTION_POLICY)) {
      case FIXED_LEVELING -> 1;
      case FIXED_TIERING -> kGlobal;
      case ADAPTIVE, WORKLOAD_GUIDED, ENERGY_AWARE ->
          heat.kMax(kGlobal, Math.min(current, kGlobal));
    };
  }

  /** The bound: {@code k_max} where it is enforced without credit, else {@code k_global}. */
  static int bound(SlotShape slot, Options options) {
    boolean enforced =
        slot.pin() > 0
            || options.get(Option.COMPACTION_POLICY) == Policy.FIXED_LEVELING
            || options.get(Option.LEVEL_CREDIT) == Option.UNLIMITED;
    return enforced ? slot.kMax() : options.get(Option.K_GLOBAL);
  }
}
