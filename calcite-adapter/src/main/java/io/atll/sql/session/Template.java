package io.atll.sql.session;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.parse.ParsedSql;
import io.atll.sql.parse.Parser;
import io.atll.sql.parse.Statement;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed statement and the plans last made for it. A parameter takes the type of its value, so
 * one statement may need several. Shared between threads, with no lock.
 */
final class Template {
  private static final int MOST_PLANS = 8;

  final ParsedSql parsed;

  /** Newest first. A race may lose a plan, which is then made again. */
  private volatile TypedPlan[] plans = {};

  Template(String sql) {
    this.parsed = Parser.parse(sql);
  }

  /** The statement that reads or writes rows, looking through EXPLAIN; null for any other. */
  @Nullable DataStatement dataStatement() {
    if (parsed.statement() instanceof Statement.Explain explain) {
      return explain.statement();
    }
    return parsed.statement() instanceof DataStatement data ? data : null;
  }

  TypedPlan plan(DataStatement statement, StatementContext context, @Nullable Object[] values) {
    Catalog catalog = context.catalog();
    Settings settings = context.settings();
    if (!settings.cachesPlans()) {
      return new TypedPlan(statement, context, values);
    }
    TypedPlan[] known = plans;
    for (TypedPlan plan : known) {
      if (plan.fits(catalog, settings, values) && !plan.isStale(context.engine())) {
        return plan;
      }
    }
    TypedPlan made = new TypedPlan(statement, context, values);
    Stream<TypedPlan> kept =
        Arrays.stream(known)
            .filter(plan -> plan.isOf(catalog) && !plan.fits(catalog, settings, values));
    plans = Stream.concat(Stream.of(made), kept).limit(MOST_PLANS).toArray(TypedPlan[]::new);
    return made;
  }
}
