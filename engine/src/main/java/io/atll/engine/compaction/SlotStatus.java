package io.atll.engine.compaction;

import io.atll.engine.api.KeyRange;
import io.atll.engine.event.Amplification;
import io.atll.engine.heat.Heat;
import io.atll.engine.heat.SlotHeat;
import io.atll.engine.policy.SlotShape;
import java.util.List;

/**
 * The state of one slot.
 *
 * @param runs newest first
 * @param amplification of this slot alone: writes leave out the log, and reads leave out L0
 */
public record SlotStatus(
    KeyRange range,
    SlotShape shape,
    Heat heat,
    SlotHeat.Counts counts,
    List<RunStatus> runs,
    Amplification amplification) {}
