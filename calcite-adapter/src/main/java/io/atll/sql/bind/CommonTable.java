package io.atll.sql.bind;

import io.atll.sql.catalog.Names;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;

/** One item of a WITH. Its query is written out at each place that names it. */
final class CommonTable {
  private final Environment environment;
  private final SqlWithItem item;
  private final String name;
  private int uses;
  private int workTableUses;

  private CommonTable(Environment environment, SqlWithItem item) {
    this.environment = environment;
    this.item = item;
    this.name = item.name.getSimple();
  }

  /** Binds something with the items in sight, and then checks those that it did not use. */
  static <T> T around(
      Environment outside, @Nullable List<SqlNode> list, Function<Environment, T> body) {
    Environment environment = outside;
    List<CommonTable> items = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (SqlNode node : list == null ? List.<SqlNode>of() : list) {
      CommonTable item = new CommonTable(environment, (SqlWithItem) node);
      if (!names.add(Names.fold(item.name))) {
        throw Positions.error(
            SqlState.DUPLICATE_OBJECT, "WITH names " + item.name + " twice", node);
      }
      items.add(item);
      environment = environment.with(item.name, item::use);
    }
    T result = body.apply(environment);
    for (int i = items.size() - 1; i >= 0; i--) {
      if (items.get(i).uses == 0) {
        items.get(i).use();
      }
    }
    return result;
  }

  private Rows use() {
    int volatileCalls = environment.context().volatileCalls();
    SqlOrderBy tail = item.query instanceof SqlOrderBy ordered ? ordered : null;
    SqlNode body = tail == null ? item.query : tail.query;
    Rows rows;
    if (item.recursive.booleanValue() && body.getKind() == SqlKind.UNION) {
      rows = recursion((SqlCall) body);
      rows = tail == null ? rows : QueryBinder.order(environment, rows, tail);
    } else {
      rows = renamed(QueryBinder.bind(environment, item.query));
    }
    if (uses++ > 0 && environment.context().volatileCalls() > volatileCalls) {
      throw Positions.error(
          SqlState.UNSUPPORTED,
          name + " calls a function whose value changes on each use, so it can be used only once",
          item);
    }
    return rows;
  }

  /**
   * The terms that name the item are its step, and the others its seed. The step may give wider
   * types than it reads, so it is bound again until they settle.
   */
  private Rows recursion(SqlCall union) {
    List<SqlNode> terms = union.getOperandList();
    Rows first = renamed(QueryBinder.bind(environment, terms.get(0)));
    int workTable = environment.context().nextId();
    List<DataType> types = first.types();
    while (true) {
      RelDataType rowType =
          Algebra.rowType(
              first.names(),
              types.stream().map(type -> TypeFactory.toRelType(type, true)).toList());
      Environment inner =
          environment.with(
              name,
              () -> {
                workTableUses++;
                return Rows.named(new WorkTableScan(rowType, workTable), first.names());
              });
      List<Rows> seeds = new ArrayList<>(List.of(first));
      List<Rows> steps = new ArrayList<>();
      for (SqlNode term : terms.subList(1, terms.size())) {
        workTableUses = 0;
        Rows rows = QueryBinder.bind(inner, term);
        if (workTableUses > 1) {
          throw Positions.error(
              SqlState.UNSUPPORTED, "A recursive term can name " + name + " only once", term);
        }
        (workTableUses == 0 ? seeds : steps).add(rows);
      }
      Rows seed = SetOperations.combine(union, seeds);
      if (steps.isEmpty()) {
        return seed;
      }
      Rows step = SetOperations.combine(union, steps);
      Rows read = Rows.named(new WorkTableScan(rowType, workTable), first.names());
      List<DataType> given = SetOperations.commonTypes(union, List.of(read, seed, step));
      if (given.equals(types)) {
        RelNode rel =
            new Recursion(
                Algebra.convert(seed.rel(), types),
                Algebra.convert(step.rel(), types),
                rowType,
                workTable,
                SetOperations.isAll(union));
        return Rows.named(rel, first.names());
      }
      types = widened(types, given);
    }
  }

  /** A type that has grown once would grow each round, so it goes to the widest of its kind. */
  private static List<DataType> widened(List<DataType> read, List<DataType> given) {
    List<DataType> types = new ArrayList<>(given);
    for (int i = 0; i < types.size(); i++) {
      DataType type = given.get(i);
      if (!type.equals(read.get(i))) {
        boolean keepsScale =
            type.kind() == TypeKind.DECIMAL
                && !type.hasFloatingScale()
                && type.scale() == read.get(i).scale();
        types.set(
            i,
            keepsScale
                ? DataType.decimal(DataType.MAX_DIGITS, type.scale())
                : DataType.of(type.kind()));
      }
    }
    return types;
  }

  private Rows renamed(Rows rows) {
    return item.columnList == null ? rows : rows.renamed(item.columnList);
  }
}
