package io.atll.sql.bind;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.error.SqlError;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.parse.Limits;
import io.atll.sql.parse.ParsedSql;
import io.atll.sql.parse.Parser;
import io.atll.sql.parse.Statement;
import io.atll.sql.type.DataType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexNode;

/**
 * Binds statements, and the SQL text that the catalog stores, against one version of the catalog.
 * Cheap to make, and for one thread.
 */
public final class Binder {
  /** What can be known of a statement before it has values for its parameters. */
  public record Description(List<DataType> parameterTypes, List<ResultColumn> columns) {}

  /**
   * A view's query.
   *
   * @param sql the text to store, with each {@code *} written out
   * @param dependencies the ids of the tables and views that it names
   */
  public record StoredQuery(String sql, List<ResultColumn> columns, List<Long> dependencies) {}

  private final Catalog catalog;
  private final String schema;
  private Context last;

  /** A binder that looks up unqualified names in the given schema. */
  public Binder(Catalog catalog, String schema) {
    this.catalog = catalog;
    this.schema = schema;
    this.last = new Context(catalog, new Parameters(List.of()));
  }

  /** Binds a statement whose parameters have the given types, but for the stored ones. */
  public BoundStatement bind(DataStatement statement, List<DataType> parameterTypes) {
    return run(parameterTypes, environment -> statement(environment, statement));
  }

  /**
   * The parameters of the statement last bound that are a whole value of an insert's VALUES or an
   * update's SET, by index. Each has its column's type whatever type was given, so the caller must
   * convert its value.
   */
  public Map<Integer, Column> storedParameters() {
    return last.parameters.stored();
  }

  /** Whether the statement last bound calls a routine of {@code sys}. */
  public boolean callsRoutine() {
    return last.callsRoutine;
  }

  /**
   * A parameter has the type that it meets, and else VARCHAR. Only data statements have columns.
   */
  public Description describe(ParsedSql parsed) {
    Statement written = parsed.statement();
    Statement inner = written instanceof Statement.Explain explain ? explain.statement() : written;
    if (!(inner instanceof DataStatement statement)) {
      return new Description(List.of(), List.of());
    }
    int count = parsed.parameterCount();
    List<ResultColumn> columns =
        bind(statement, Collections.nCopies(count, DataType.NULL)).columns();
    List<DataType> types = IntStream.range(0, count).mapToObj(last.parameters::suggested).toList();
    try {
      return new Description(types, count == 0 ? columns : bind(statement, types).columns());
    } catch (SqlError e) {
      // The guesses do not fit together; the values that come may.
      return new Description(types, columns);
    }
  }

  /** Positions in errors count from the start of the given text, as in the methods below. */
  public StoredQuery view(String sql) {
    StoredQuery query = storedQuery(sql);
    try {
      // A star can stand for columns that share a name, which no list can.
      storedQuery(query.sql());
    } catch (SqlError e) {
      throw new SqlError(e.state(), e.reason(), e);
    }
    return query;
  }

  private StoredQuery storedQuery(String sql) {
    return run(
        List.of(),
        environment -> {
          Rows rows = QueryBinder.bind(environment, Parser.query(sql));
          References references = environment.references();
          return new StoredQuery(references.withoutStars(sql), rows.columns(), references.ids());
        });
  }

  /** A check's condition, over the table's row. */
  public RexNode check(Table table, String sql) {
    return run(
        List.of(),
        environment -> {
          Scope scope = FromBinder.target(table, table.name().name()).scope(environment, "a check");
          return RexCalls.condition(
              new ExpressionBinder(scope).withoutSubqueries(Parser.expression(sql)));
        });
  }

  /** A column's default, in its own type; NULL if it has none. */
  public RexNode defaultValue(Column column) {
    return run(
        List.of(), environment -> StoredValues.defaultOf(environment.context(), schema, column));
  }

  private <T> T run(List<DataType> parameterTypes, Function<Environment, T> binding) {
    last = new Context(catalog, new Parameters(parameterTypes));
    try {
      return binding.apply(Environment.of(last, schema));
    } catch (StackOverflowError e) {
      // Only on a thread whose stack is too small for the stated limit.
      throw Limits.tooDeep();
    }
  }

  private static BoundStatement statement(Environment environment, DataStatement statement) {
    if (statement instanceof DataStatement.Query query) {
      if (query.forUpdate()) {
        return QueryBinder.forUpdate(environment, query.query());
      }
      Rows rows = QueryBinder.bind(environment, query.query());
      return new BoundStatement.Query(rows.rel(), rows.columns(), List.of());
    } else if (statement instanceof DataStatement.Insert insert) {
      return write(environment, insert.target(), binder -> binder.insert(insert));
    } else if (statement instanceof DataStatement.Update update) {
      return write(environment, update.target(), binder -> binder.update(update));
    } else if (statement instanceof DataStatement.Delete delete) {
      return write(environment, delete.target(), binder -> binder.delete(delete));
    }
    DataStatement.Merge merge = (DataStatement.Merge) statement;
    return write(environment, merge.target(), binder -> new MergeBinder(binder, merge).bind());
  }

  private static BoundStatement write(
      Environment environment,
      DataStatement.Target target,
      Function<WriteBinder, BoundStatement> binding) {
    return CommonTable.around(
        environment, target.with(), inner -> binding.apply(new WriteBinder(inner, target)));
  }
}
