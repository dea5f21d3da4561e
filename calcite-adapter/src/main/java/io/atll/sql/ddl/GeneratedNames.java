package io.atll.sql.ddl;

import io.atll.sql.catalog.Check;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Table;
import io.atll.sql.parse.Limits;
import io.atll.sql.type.Texts;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Names for what was declared without one, in PostgreSQL's manner: {@code orders_id_fkey}. */
final class GeneratedNames {
  /** In code points, which may be two characters each; it leaves room for a suffix. */
  private static final int LONGEST_STEM = Limits.NAME_LENGTH / 2 - 8;

  private GeneratedNames() {}

  static String of(Table table, List<Integer> columns, String suffix, Predicate<String> isTaken) {
    StringBuilder stem = new StringBuilder(table.name().name());
    columns.forEach(position -> stem.append('_').append(table.column(position).name()));
    return unused(Texts.prefix(stem.toString(), LONGEST_STEM) + '_' + suffix, isTaken);
  }

  static String ofConstraint(Table table, List<Integer> columns, String suffix) {
    return of(table, columns, suffix, name -> isUsedIn(table, name));
  }

  /** The name itself if it is free, and otherwise with the lowest number that makes it so. */
  static String unused(String name, Predicate<String> isTaken) {
    String candidate = name;
    for (int number = 1; isTaken.test(candidate); number++) {
      candidate = name + number;
    }
    return candidate;
  }

  /** Whether a constraint or an index of the table has the name. */
  static boolean isUsedIn(Table table, String name) {
    return table.index(name) != null
        || Stream.concat(
                table.checks().stream().map(Check::name),
                table.foreignKeys().stream().map(ForeignKey::name))
            .anyMatch(used -> Names.match(used, name));
  }
}
