package io.atll.sql.function;

import static io.atll.sql.type.DataType.BIGINT;
import static io.atll.sql.type.DataType.UUID;
import static io.atll.sql.type.DataType.VARCHAR;

import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Branches;
import io.atll.sql.expression.Call;
import io.atll.sql.expression.Case;
import io.atll.sql.expression.Coalesce;
import io.atll.sql.expression.Comparison;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Expression;
import io.atll.sql.expression.Is;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import io.atll.sql.type.Values;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Conditionals, UUIDs, and facts about the session. */
final class SystemFunctions {
  private SystemFunctions() {}

  static void declare(Registry registry) {
    registry.custom("coalesce", "any, any...", (name, arguments) -> Coalesce.of(arguments));
    registry.custom("ifnull nvl", "any, any", (name, arguments) -> Coalesce.of(arguments));
    registry.custom(
        "iif if casewhen", "boolean, any, any", (name, arguments) -> Case.of(arguments));
    registry.custom(
        "nvl2",
        "any, any, any",
        (name, a) -> Case.of(List.of(new Is(a.get(0), true, null), a.get(1), a.get(2))));
    registry.custom("nullif", "any, any", SystemFunctions::nullIf);
    registry.custom("greatest", "any, any...", extreme(1, Call.Mode.LENIENT));
    registry.custom("max", "any, any, any...", extreme(1, Call.Mode.STRICT));
    registry.custom("least", "any, any...", extreme(-1, Call.Mode.LENIENT));
    registry.custom("min", "any, any, any...", extreme(-1, Call.Mode.STRICT));
    registry.custom(
        "typeof",
        "any",
        (name, a) -> Constant.of(a.get(0).type().sqlName().toLowerCase(Locale.ROOT)));
    registry.changing(
        "gen_random_uuid random_uuid uuid uuidv4", "", UUID, a -> java.util.UUID.randomUUID());
    registry.changing("uuidv7", "", UUID, SystemFunctions::timeOrderedUuid);
    registry.changing(
        "last_insert_rowid identity", "", BIGINT, a -> a.context().lastInsertedKey().get());
    registry.strict("current_schema schema", "", VARCHAR, a -> a.context().currentSchema());
    // There are neither users nor catalogs, but tools ask.
    registry.strict("current_user user", "", VARCHAR, a -> "");
    registry.strict("current_database database", "", VARCHAR, a -> null);
  }

  /** The value keeps its type, even where it has to be converted for the comparison. */
  private static Expression nullIf(String name, List<Expression> arguments) {
    Expression value = arguments.get(0);
    DataType compared = Comparison.comparable(value, arguments.get(1)).type();
    Expression unwanted = Comparison.comparable(arguments.get(1), value);
    boolean zoned =
        compared.kind() == TypeKind.TIMESTAMP_TZ || value.type().kind() == TypeKind.TIMESTAMP_TZ;
    return new Call(
        name,
        value.type(),
        List.of(value, unwanted),
        Call.Mode.LENIENT,
        a -> {
          Object converted =
              Casts.cast(a.nullable(0), compared, zoned ? a.context().zone() : ZoneOffset.UTC);
          return Values.compare(converted, a.nullable(1)) == 0 ? null : a.nullable(0);
        });
  }

  /** PostgreSQL's spellings ignore NULLs, and SQLite's give NULL for any. */
  private static Builtin.Binder extreme(int direction, Call.Mode mode) {
    return (name, arguments) -> {
      List<Expression> unified = Branches.unify(arguments);
      return new Call(name, unified.get(0).type(), unified, mode, a -> extreme(a, direction));
    };
  }

  private static @Nullable Object extreme(Arguments arguments, int direction) {
    Object best = null;
    for (int i = 0; i < arguments.count(); i++) {
      Object value = arguments.nullable(i);
      if (value != null && (best == null || direction * Values.compare(value, best) > 0)) {
        best = value;
      }
    }
    return best;
  }

  /** RFC 9562's version 7: 48 bits of milliseconds, then the version, the variant and chance. */
  private static Object timeOrderedUuid(Arguments arguments) {
    long millis = arguments.context().statementTime().toInstant().toEpochMilli();
    ThreadLocalRandom random = ThreadLocalRandom.current();
    long high = (millis << 16) | 0x7000 | random.nextInt(0x1000);
    return new java.util.UUID(high, (random.nextLong() >>> 2) | Long.MIN_VALUE);
  }
}
