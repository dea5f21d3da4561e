package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/** A savepoint. One that the caller left unnamed has a number instead. */
record AtllSavepoint(AtllConnection owner, int id, @Nullable String name) implements Savepoint {
  /** Its name in the session, which SQL can also use if the caller chose it. */
  String sessionName() {
    return name != null ? name : "unnamed savepoint " + id;
  }

  @Override
  public int getSavepointId() throws SQLException {
    if (name != null) {
      throw Errors.wrongState("A named savepoint has no id");
    }
    return id;
  }

  @Override
  public String getSavepointName() throws SQLException {
    if (name == null) {
      throw Errors.wrongState("The savepoint has no name");
    }
    return name;
  }
}
