package io.atll.engine.option;

/** How newly written blocks are compressed. Files of either kind stay readable. */
public enum Compression {
  LZ4,
  NONE
}
