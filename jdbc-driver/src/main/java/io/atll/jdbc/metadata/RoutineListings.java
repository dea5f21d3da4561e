package io.atll.jdbc.metadata;

import io.atll.jdbc.value.JdbcTypes;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Schema;
import io.atll.sql.type.DataType;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The routines of {@code sys}, laid out as {@link DatabaseMetaData} specifies. Each can be called
 * and selected, so it is listed both as a procedure and as a function.
 */
public final class RoutineListings {
  private RoutineListings() {}

  public static Listing procedures(Catalog catalog, Scope scope) {
    Listing listing =
        new Listing(
            """
        PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME RESERVED1 RESERVED2 RESERVED3 REMARKS
        PROCEDURE_TYPE:short SPECIFIC_NAME""");
    for (Routine routine : routines(catalog, scope)) {
      listing.add(
          null,
          Schema.SYS,
          routine.name(),
          null,
          null,
          null,
          routine.description(),
          DatabaseMetaData.procedureReturnsResult,
          routine.name());
    }
    return listing;
  }

  public static Listing functions(Catalog catalog, Scope scope) {
    Listing listing =
        new Listing(
            "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE:short SPECIFIC_NAME");
    for (Routine routine : routines(catalog, scope)) {
      listing.add(
          null,
          Schema.SYS,
          routine.name(),
          routine.description(),
          DatabaseMetaData.functionNoTable,
          routine.name());
    }
    return listing;
  }

  public static Listing procedureColumns(Catalog catalog, Scope scope, NameFilter names) {
    Listing listing =
        new Listing(
            """
        PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME COLUMN_NAME COLUMN_TYPE:short DATA_TYPE:int
        TYPE_NAME PRECISION:int LENGTH:int SCALE:short RADIX:short NULLABLE:short REMARKS
        COLUMN_DEF SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int
        ORDINAL_POSITION:int IS_NULLABLE SPECIFIC_NAME""");
    for (Operand operand : operands(catalog, scope, names)) {
      DataType type = operand.parameter().type();
      listing.add(
          null,
          Schema.SYS,
          operand.routine(),
          operand.parameter().name(),
          operand.position() == 0
              ? DatabaseMetaData.procedureColumnReturn
              : DatabaseMetaData.procedureColumnIn,
          type.kind().jdbcType(),
          type.sqlName(),
          JdbcTypes.precision(type),
          TypeListing.octetLength(type),
          TypeListing.decimalDigits(type),
          TypeListing.radix(type),
          DatabaseMetaData.procedureNullableUnknown,
          operand.remarks(),
          null,
          null,
          null,
          TypeListing.octetLength(type),
          operand.position(),
          "",
          operand.routine());
    }
    return listing;
  }

  public static Listing functionColumns(Catalog catalog, Scope scope, NameFilter names) {
    Listing listing =
        new Listing(
            """
        FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME COLUMN_NAME COLUMN_TYPE:short DATA_TYPE:int
        TYPE_NAME PRECISION:int LENGTH:int SCALE:short RADIX:short NULLABLE:short REMARKS
        CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE SPECIFIC_NAME""");
    for (Operand operand : operands(catalog, scope, names)) {
      DataType type = operand.parameter().type();
      listing.add(
          null,
          Schema.SYS,
          operand.routine(),
          operand.parameter().name(),
          operand.position() == 0
              ? DatabaseMetaData.functionReturn
              : DatabaseMetaData.functionColumnIn,
          type.kind().jdbcType(),
          type.sqlName(),
          JdbcTypes.precision(type),
          TypeListing.octetLength(type),
          TypeListing.decimalDigits(type),
          TypeListing.radix(type),
          DatabaseMetaData.functionNullableUnknown,
          operand.remarks(),
          TypeListing.octetLength(type),
          operand.position(),
          "",
          operand.routine());
    }
    return listing;
  }

  /** A routine's parameter or, at position 0, its result. */
  private record Operand(String routine, int position, Routine.Parameter parameter) {
    @Nullable String remarks() {
      return parameter.optional() ? "optional" : null;
    }
  }

  private static List<Operand> operands(Catalog catalog, Scope scope, NameFilter names) {
    List<Operand> operands = new ArrayList<>();
    for (Routine routine : routines(catalog, scope)) {
      operands.add(
          new Operand(
              routine.name(), 0, new Routine.Parameter(routine.name(), DataType.VARCHAR, false)));
      int position = 0;
      for (Routine.Parameter parameter : routine.parameters()) {
        operands.add(new Operand(routine.name(), ++position, parameter));
      }
    }
    operands.removeIf(operand -> !names.matches(operand.parameter().name()));
    return operands;
  }

  private static List<Routine> routines(Catalog catalog, Scope scope) {
    return catalog.routines().stream()
        .filter(routine -> scope.contains(Schema.SYS, routine.name()))
        .sorted(Comparator.comparing(Routine::name))
        .toList();
  }
}
