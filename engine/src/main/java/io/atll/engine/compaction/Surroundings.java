package io.atll.engine.compaction;

import io.atll.engine.event.EventLog;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.option.Options;
import io.atll.engine.telemetry.Clock;
import io.atll.engine.telemetry.Telemetry;

/** The parts of the engine that every part of compaction works with. */
record Surroundings(
    VersionSet versions, Options options, Telemetry telemetry, Clock clock, EventLog events) {
  /** Bytes of keys and values committed since the database opened. */
  long bytesCommitted() {
    return telemetry.writes().amount();
  }
}
