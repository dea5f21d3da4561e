package io.atll.sql.parse;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** SQL of other databases that this one knows by sight, so as to say what to do instead. */
public enum Unsupported {
  ARRAYS("Arrays", "use a table, or JSON"),
  COLLATIONS("Collations", "text compares by code point; use lower() or ILIKE to ignore case"),
  DEFERRED_CONSTRAINTS("Deferred constraints", "keys are checked at the end of each statement"),
  EXPRESSION_INDEXES("Keys and indexes on expressions", "store the value in a column"),
  GENERATED_COLUMNS("Generated columns", "compute the value in a view"),
  LOCK_OPTIONS("NOWAIT, SKIP LOCKED and FOR SHARE", "use FOR UPDATE, with a short lock_timeout"),
  PARTIAL_INDEXES("Partial indexes", "leave out the WHERE"),
  PRAGMAS("Pragmas", "sys.settings lists the options, and sys.set_option changes them"),
  SHOW("SHOW and DESCRIBE", "select from information_schema.tables or information_schema.columns"),
  STORED_CODE("Triggers, functions and procedures", "keep that logic in the application"),
  TEMPORARY_TABLES("Temporary tables", "use WITH, or create a table and drop it"),
  UNTYPED_COLUMNS("Columns with no type", "give each one a type, such as TEXT or BIGINT"),
  VACUUM("VACUUM and REINDEX", "CALL sys.compact() frees space");

  private final String what;
  private final String instead;

  Unsupported(String what, String instead) {
    this.what = what;
    this.instead = instead;
  }

  SqlError error() {
    return new SqlError(SqlState.UNSUPPORTED, what + " are not supported: " + instead);
  }

  /** What a word shows that the parser stopped at; the word before it is empty at the start. */
  static @Nullable Unsupported shownBy(String before, String word) {
    String unexpected = word.toLowerCase(Locale.ROOT);
    return switch (before.toLowerCase(Locale.ROOT)) {
      case "" ->
          switch (unexpected) {
            case "pragma" -> PRAGMAS;
            case "show", "describe" -> SHOW;
            case "vacuum", "reindex" -> VACUUM;
            default -> null;
          };
      case "create", "replace", "drop" ->
          switch (unexpected) {
            case "temp", "temporary", "local", "global" -> TEMPORARY_TABLES;
            case "trigger", "function", "procedure", "alias" -> STORED_CODE;
            default -> null;
          };
      // In a select list, COLLATE has been taken for a label.
      case "collate" -> COLLATIONS;
      default ->
          switch (unexpected) {
            case "array" -> ARRAYS;
            case "collate" -> COLLATIONS;
            case "deferrable" -> DEFERRED_CONSTRAINTS;
            case "nowait", "skip", "share" -> LOCK_OPTIONS;
            default -> null;
          };
    };
  }
}
