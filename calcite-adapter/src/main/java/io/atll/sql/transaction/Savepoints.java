package io.atll.sql.transaction;

import io.atll.sql.catalog.Names;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.ArrayList;
import java.util.List;

/** The savepoints that a transaction can still return to, oldest first. */
final class Savepoints {
  private final List<Savepoint> stack = new ArrayList<>();

  Savepoint add(Savepoint savepoint) {
    stack.add(savepoint);
    return savepoint;
  }

  Savepoint find(String name) {
    for (int i = stack.size() - 1; i >= 0; i--) {
      if (Names.match(stack.get(i).name, name)) {
        return stack.get(i);
      }
    }
    throw unknown(name);
  }

  /** Removes a savepoint and all later ones. */
  void removeFrom(Savepoint savepoint) {
    int index = stack.lastIndexOf(savepoint);
    if (index < 0) {
      throw unknown(savepoint.name);
    }
    stack.subList(index, stack.size()).clear();
  }

  private static SqlError unknown(String name) {
    return new SqlError(SqlState.UNKNOWN_SAVEPOINT, "There is no savepoint " + name);
  }
}
