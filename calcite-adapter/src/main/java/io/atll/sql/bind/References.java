package io.atll.sql.bind;

import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.Relation;
import io.atll.sql.error.Position;
import io.atll.sql.parse.Positions;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.calcite.sql.parser.SqlParserPos;

/** What a query's text refers to, which a view must keep hold of. */
final class References {
  private final Set<Long> ids = new LinkedHashSet<>();
  private final Map<Position, Supplier<String>> stars =
      new TreeMap<>(Comparator.comparingInt(Position::line).thenComparingInt(Position::column));

  void add(Relation relation) {
    if (relation instanceof Definition definition) {
      ids.add(definition.id());
    }
  }

  /** Notes the text that a {@code *} stands for. */
  void addStar(SqlParserPos star, Supplier<String> columns) {
    stars.put(new Position(star.getLineNum(), star.getColumnNum()), columns);
  }

  /** The ids of the tables and views named. */
  List<Long> ids() {
    return List.copyOf(ids);
  }

  /** The query's text with each {@code *} written out, so that a later column changes nothing. */
  String withoutStars(String sql) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Position, Supplier<String>> star : stars.entrySet()) {
      int offset = Positions.offsetOf(sql, star.getKey());
      // The star that TABLE implies is not in the text.
      if (sql.charAt(offset) == '*') {
        text.append(sql, copied, offset).append(star.getValue().get());
        copied = offset + 1;
      }
    }
    return text.append(sql, copied, sql.length()).toString();
  }
}
