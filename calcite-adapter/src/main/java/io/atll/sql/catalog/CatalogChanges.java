package io.atll.sql.catalog;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The net effect of a transaction's DDL. Immutable, so a savepoint just keeps one.
 *
 * @param defined what was created or altered, by id
 * @param dropped the ids of what was dropped
 * @param statistics new statistics, by table id
 */
public record CatalogChanges(
    Map<Long, Definition> defined, Set<Long> dropped, Map<Long, TableStatistics> statistics) {

  public static final CatalogChanges NONE = new CatalogChanges(Map.of(), Set.of(), Map.of());

  public boolean isEmpty() {
    return defined.isEmpty() && dropped.isEmpty() && statistics.isEmpty();
  }

  public CatalogChanges with(Definition definition) {
    Map<Long, Definition> next = new HashMap<>(defined);
    next.put(definition.id(), definition);
    return new CatalogChanges(next, dropped, statistics);
  }

  public CatalogChanges with(Table table, TableStatistics found) {
    Map<Long, TableStatistics> next = new HashMap<>(statistics);
    next.put(table.id(), found);
    return new CatalogChanges(defined, dropped, next);
  }

  public CatalogChanges without(Definition definition) {
    CatalogChanges next =
        new CatalogChanges(
            new HashMap<>(defined), new HashSet<>(dropped), new HashMap<>(statistics));
    next.defined.remove(definition.id());
    next.statistics.remove(definition.id());
    next.dropped.add(definition.id());
    return next;
  }
}
