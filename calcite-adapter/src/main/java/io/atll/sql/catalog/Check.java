package io.atll.sql.catalog;

/** A constraint that refuses a row for which the condition {@code sql} is false. */
public record Check(String name, String sql) {}
