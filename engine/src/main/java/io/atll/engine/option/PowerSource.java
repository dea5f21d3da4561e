package io.atll.engine.option;

/** What the machine runs on, as the application reports it. */
public enum PowerSource {
  AC,
  BATTERY
}
