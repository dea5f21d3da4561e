package io.atll.sql.function;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The arguments that a function takes, written as in {@code "text, integer?"}: a {@code ?} marks an
 * optional parameter, and {@code ...} a last one that may be left out or repeated.
 */
public final class Signature {
  private static final int NO_MATCH = Integer.MAX_VALUE;

  /** What a parameter accepts as it is, and the type to which it converts anything else. */
  private enum Family {
    ANY(TypeKind.NULL),
    TEXT(TypeKind.VARCHAR),
    BINARY(TypeKind.VARBINARY),
    BOOLEAN(TypeKind.BOOLEAN),
    INTEGER(TypeKind.BIGINT),
    NUMBER(TypeKind.DECIMAL),
    DOUBLE(TypeKind.DOUBLE),
    /** A DATE or either TIMESTAMP. */
    TIMESTAMP(TypeKind.TIMESTAMP),
    TIME(TypeKind.TIME),
    INTERVAL(TypeKind.INTERVAL);

    private final TypeKind fallback;

    Family(TypeKind fallback) {
      this.fallback = fallback;
    }

    boolean includes(TypeKind kind) {
      return switch (this) {
        case ANY -> true;
        case TEXT -> kind.isText();
        case INTEGER -> kind.isInteger();
        case NUMBER -> kind.isNumeric();
        case DOUBLE -> kind.isApproximate();
        case TIMESTAMP -> kind.hasDate();
        case BINARY, BOOLEAN, TIME, INTERVAL -> kind == fallback;
      };
    }

    int cost(TypeKind kind) {
      if (includes(kind) || kind == TypeKind.NULL) {
        return 0;
      } else if (fallback.isNumeric() && kind.isNumeric()) {
        return 1;
      } else if (kind.isText()) {
        return 2;
      }
      return this == TEXT && kind != TypeKind.VARBINARY ? 3 : NO_MATCH;
    }
  }

  private final String text;
  private final List<Family> families = new ArrayList<>();
  private final int required;
  private final boolean repeats;

  public Signature(String text) {
    this.text = text;
    this.repeats = text.endsWith("...");
    int mandatory = 0;
    for (String word : text.isEmpty() ? new String[0] : text.split(",", -1)) {
      String name = word.replace("?", "").replace("...", "");
      mandatory += name.equals(word) ? 1 : 0;
      families.add(Family.valueOf(name.strip().toUpperCase(Locale.ROOT)));
    }
    this.required = mandatory;
  }

  /**
   * The position of the signature that needs least conversion, the first among equals. Fails with
   * 42883 if the arguments fit none.
   */
  public static int choose(String name, List<Signature> known, List<DataType> arguments) {
    int best = -1;
    int bestCost = NO_MATCH;
    for (int i = 0; i < known.size(); i++) {
      int cost = known.get(i).cost(arguments);
      if (cost < bestCost) {
        best = i;
        bestCost = cost;
      }
    }
    if (best < 0) {
      throw mismatch(name, arguments, known);
    }
    return best;
  }

  private int cost(List<DataType> arguments) {
    if (arguments.size() < required || (!repeats && arguments.size() > families.size())) {
      return NO_MATCH;
    }
    long total = 0;
    for (int i = 0; i < arguments.size(); i++) {
      total += family(i).cost(arguments.get(i).kind());
    }
    return (int) Math.min(total, NO_MATCH);
  }

  /** The type to which the argument at a position is converted. */
  public DataType parameterType(int position, DataType argument) {
    Family family = family(position);
    return family.includes(argument.kind()) ? argument : DataType.of(family.fallback);
  }

  private static SqlError mismatch(String name, List<DataType> arguments, List<Signature> known) {
    StringJoiner given = new StringJoiner(", ", name + "(", ")");
    arguments.forEach(type -> given.add(type.sqlName()));
    String expected =
        known.stream()
            .map(each -> name + "(" + each.text + ")")
            .collect(Collectors.joining(" or "));
    return new SqlError(
        SqlState.UNKNOWN_FUNCTION, "There is no function " + given + "; there is " + expected);
  }

  private Family family(int position) {
    return families.get(Math.min(position, families.size() - 1));
  }
}
