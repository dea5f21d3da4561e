package io.atll.sql.bind;

import org.jspecify.annotations.Nullable;

/**
 * A name for one position in a row.
 *
 * @param table the alias of the FROM item that it belongs to, if there is one
 */
record Field(
    @Nullable String table, String name, int position, ResultColumn.@Nullable Origin origin) {

  Field shifted(int offset) {
    return new Field(table, name, position + offset, origin);
  }
}
