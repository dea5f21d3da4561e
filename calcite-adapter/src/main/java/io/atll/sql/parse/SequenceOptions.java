package io.atll.sql.parse;

import org.jspecify.annotations.Nullable;

/**
 * The options of a sequence or identity column; null where one is not given.
 *
 * @param restart whether {@code RESTART} was given; its value, if any, is {@code start}
 */
public record SequenceOptions(
    @Nullable Long start,
    @Nullable Long increment,
    @Nullable Long minimum,
    @Nullable Long maximum,
    @Nullable Boolean cycle,
    boolean restart) {

  public static final SequenceOptions NONE =
      new SequenceOptions(null, null, null, null, null, false);
}
