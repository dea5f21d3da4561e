package io.atll.sql.bind;

import io.atll.sql.parse.Constant;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** Questions about expressions as they were written. */
final class Syntax {
  private Syntax() {}

  /** A name for a message. Calcite's {@code toString} would load its SQL dialects. */
  static String text(SqlIdentifier name) {
    return String.join(".", name.names);
  }

  static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The number, if the node is a whole number that stands for a position in a select list. */
  static @Nullable Long ordinal(SqlNode node) {
    return node instanceof Constant constant && constant.value() instanceof Long n ? n : null;
  }

  /** A call's operands or a list's items, some of which may be null. */
  static List<SqlNode> parts(SqlNode node) {
    return node instanceof SqlCall call
        ? call.getOperandList()
        : node instanceof SqlNodeList list ? list : List.of();
  }

  /** Whether a node passes a test, or one below it does that is not inside a subquery. */
  static boolean contains(Context context, @Nullable SqlNode node, Predicate<SqlNode> test) {
    if (node == null || test.test(node)) {
      return node != null;
    }
    context.enter();
    boolean found = false;
    for (SqlNode part : node.isA(SqlKind.QUERY) ? List.<SqlNode>of() : parts(node)) {
      found = found || contains(context, part, test);
    }
    context.leave();
    return found;
  }

  /** Whether two expressions are alike but for how their columns are spelled. */
  static boolean same(Scope scope, @Nullable SqlNode first, @Nullable SqlNode second) {
    if (first == null || second == null) {
      return first == null && second == null;
    } else if (first instanceof SqlIdentifier name && second instanceof SqlIdentifier other) {
      Scope.Reference column = name.isStar() ? null : scope.find(name);
      return (column == null || other.isStar())
          ? name.equalsDeep(other, Litmus.IGNORE)
          : column.equals(scope.find(other));
    }
    List<SqlNode> parts = parts(first);
    List<SqlNode> others = parts(second);
    if (parts.isEmpty() || first.isA(SqlKind.QUERY) || first.getKind() == SqlKind.WINDOW) {
      return first.getKind() == second.getKind() && first.equalsDeep(second, Litmus.IGNORE);
    }
    boolean same = parts.size() == others.size() && head(first).equalsIgnoreCase(head(second));
    scope.environment.context().enter();
    for (int i = 0; same && i < parts.size(); i++) {
      same = same(scope, parts.get(i), others.get(i));
    }
    scope.environment.context().leave();
    return same;
  }

  private static String head(SqlNode node) {
    if (!(node instanceof SqlCall call)) {
      return "";
    }
    String name = call.getOperator().getName();
    return call.getFunctionQuantifier() == null ? name : name + " DISTINCT";
  }
}
