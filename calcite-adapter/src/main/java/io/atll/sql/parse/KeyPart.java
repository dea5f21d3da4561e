package io.atll.sql.parse;

/** A column of a key or index, and its direction. */
public record KeyPart(Name column, boolean descending) {}
