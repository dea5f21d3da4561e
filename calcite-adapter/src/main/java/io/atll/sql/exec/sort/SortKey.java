package io.atll.sql.exec.sort;

import java.util.List;
import java.util.StringJoiner;

/** One term of an order: a column of the input, its direction, and where its NULLs come. */
public record SortKey(int column, boolean descending, boolean nullsFirst) {
  public static SortKey ascending(int column) {
    return new SortKey(column, false, true);
  }

  /** The same term over another column. */
  public SortKey on(int otherColumn) {
    return new SortKey(otherColumn, descending, nullsFirst);
  }

  /** The terms as SQL. NULL is lowest unless they say otherwise. */
  public static String describe(List<SortKey> keys, List<String> names) {
    StringJoiner text = new StringJoiner(", ");
    for (SortKey key : keys) {
      String nulls = key.nullsFirst ? " NULLS FIRST" : " NULLS LAST";
      text.add(
          names.get(key.column)
              + (key.descending ? " DESC" : "")
              + (key.nullsFirst == key.descending ? nulls : ""));
    }
    return text.toString();
  }
}
