package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;

/** A task's urgency, as four weighted parts. Only age has no upper limit, so no task starves. */
public record Priority(double stall, double space, double read, double age) {
  private static final double NANOS_PER_AGE = 10e9;

  static Priority of(Task task, long waitedNanos, Admission admission, Options options) {
    SlotShape slot = task.slot();
    double stallRisk =
        task.required() && slot.level0().files() > 0 && task.kind() != TaskKind.RECLAIM
            ? admission.pressure()
            : 0;
    boolean frees = task.kind() == TaskKind.RECLAIM || task.runs() == slot.runCount();
    double spacePressure =
        frees ? (slot.spaceAmplification() - 1) / (options.get(Option.MAX_SPACE_AMP) - 1) : 0;
    double readPressure = slot.heat() * task.runsRemoved() / options.get(Option.K_GLOBAL);
    return new Priority(
        options.get(Option.PRIORITY_STALL_WEIGHT) * stallRisk,
        options.get(Option.PRIORITY_SPACE_WEIGHT) * Math.min(1, spacePressure),
        options.get(Option.PRIORITY_READ_WEIGHT) * Math.min(1, readPressure),
        options.get(Option.PRIORITY_AGE_WEIGHT) * waitedNanos / NANOS_PER_AGE);
  }

  public double total() {
    return stall + space + read + age;
  }
}
