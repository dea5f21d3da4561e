package io.atll.sql.parse;

/**
 * A statement, and how many {@code ?} its text holds. They are numbered from 0, left to right.
 *
 * <p>Binding rewrites the statement's nodes in place: parse the text again to bind it again.
 */
public record ParsedSql(Statement statement, int parameterCount) {}
