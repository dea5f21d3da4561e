package io.atll.jdbc;

/** The name and version of the database, which are also the driver's. */
final class Product {
  static final String NAME = "AtllDB";
  static final int MAJOR_VERSION = 0;
  static final int MINOR_VERSION = 1;
  static final String VERSION = MAJOR_VERSION + "." + MINOR_VERSION + ".0";

  private Product() {}
}
