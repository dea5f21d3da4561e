package io.atll.sql.parse;

/**
 * A statement, and how many {@code ?} its text holds. They are numbered from 0, left to right.
 * Binding changes none of its nodes, so it can be bound any number of times.
 */
public record ParsedSql(Statement statement, int parameterCount) {}
