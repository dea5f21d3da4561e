package io.atll.engine.telemetry;

/** The meters of one database: point reads and cursor seeks in one, commits in the other. */
public record Telemetry(Meter reads, Meter writes) {
  public Telemetry(Clock clock) {
    this(new Meter(clock), new Meter(clock));
  }
}
