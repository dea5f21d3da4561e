package io.atll.engine.api;

/** Why a read is made, which decides the heat that it earns its slot. */
public enum ReadPurpose {
  /** A lookup made for a user. */
  READ,
  /** A pass over a range made for a user. */
  SCAN,
  /** A check made on behalf of a write, such as for uniqueness. It earns no heat. */
  PROBE
}
