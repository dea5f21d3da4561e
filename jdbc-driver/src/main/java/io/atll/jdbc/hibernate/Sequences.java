package io.atll.jdbc.hibernate;

import org.hibernate.dialect.sequence.ANSISequenceSupport;

/** The standard's sequences, which a schema drop may find already gone. */
final class Sequences extends ANSISequenceSupport {
  @Override
  public String getDropSequenceString(String name) {
    return "drop sequence if exists " + name;
  }

  @Override
  public boolean sometimesNeedsStartingValue() {
    return true;
  }
}
