package io.atll.sql.csv;

import io.atll.sql.catalog.Column;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column of the file, the table's column that it fills, and how its cells are read. */
final class Field {
  private final CsvTable table;
  private final int index;
  private final String name;
  private final DataType type;
  private final char mark;
  private final DateOrder order;

  /** Settles the reading of a column for the one that exists, or else infers a type too. */
  Field(CsvTable table, int index, @Nullable Column existing) {
    this.table = table;
    this.index = index;
    this.name = existing == null ? table.name(index) : existing.name();
    ColumnSurvey.Shape shape = table.shape(index);
    boolean number =
        existing == null ? shape == ColumnSurvey.Shape.NUMBER : existing.type().kind().isNumeric();
    boolean date =
        existing == null ? shape == ColumnSurvey.Shape.DATE : existing.type().kind().hasDate();
    this.mark = number ? settleMark() : '.';
    this.order = date ? settleOrder() : DateOrder.DMY;
    this.type = existing == null ? table.surveys.get(index).type(shape, mark) : existing.type();
  }

  String name() {
    return name;
  }

  DataType type() {
    return type;
  }

  /** What was decided that the reader of the result might not expect; empty if nothing. */
  String remark(boolean inferred) {
    ColumnSurvey survey = table.surveys.get(index);
    Evidence.Witness outlier = survey.outlier();
    if (inferred && outlier != null) {
      return "%s is text because line %s has %s"
          .formatted(name, outlier.line(), Values.describe(outlier.text()));
    } else if (type.kind().hasDate() && survey.dateOrder.isRelevant()) {
      return name + " has dates in the order " + order;
    }
    return mark == ',' && survey.decimalMark.isRelevant() ? name + " has decimal commas" : "";
  }

  /** The value of this field in a row, in a form that an insert converts to the column's type. */
  @Nullable Object read(Line row) {
    String text = table.text(row.cell(index));
    if (text == null || type.kind().isText()) {
      return text;
    }
    text = Spaces.trim(text);
    if (ColumnSurvey.meansNoValue(text)) {
      return null;
    } else if (type.kind().isNumeric()) {
      return readNumber(row, text);
    }
    return type.kind().hasDate() || type.kind().hasTime() ? readDate(row, text) : text;
  }

  private Object readNumber(Line row, String text) {
    BigDecimal number = NumberSpelling.read(text, mark);
    if (number == null && NumberSpelling.isNonFinite(text)) {
      return text;
    } else if (number == null) {
      throw error(
          SqlState.INVALID_CAST_VALUE,
          row.number(),
          text,
          "is not a number with a decimal %s. If it stands for no value, say null='%s'"
              .formatted(mark == '.' ? "point" : "comma", text.length() > 20 ? "..." : text));
    } else if (type.kind().isInteger()
        && number.scale() > 0
        && number.stripTrailingZeros().scale() > 0) {
      throw error(SqlState.INVALID_CAST_VALUE, row.number(), text, "is not a whole number");
    }
    return type.kind().isApproximate() ? number.toString() : number;
  }

  private String readDate(Line row, String text) {
    DateSpelling spelling = DateSpelling.read(text);
    if (spelling == null) {
      return text;
    }
    String date = spelling.toSql(order);
    if (date == null) {
      throw error(
          SqlState.INVALID_DATETIME,
          row.number(),
          text,
          "is no day of the calendar. Set date_order, or keep the column as it is with text='%s'"
              .formatted(name));
    } else if (type.kind() == TypeKind.DATE && spelling.time().matches(".*[1-9].*")) {
      throw error(
          SqlState.INVALID_DATETIME, row.number(), text, "has a time that a DATE would lose");
    }
    return date;
  }

  private char settleMark() {
    // With commas between the fields, a bare 1.234 is the standard's spelling.
    Evidence.Witness ambiguity = table.surveys.get(index).decimalMark.ambiguity();
    boolean standard =
        table.layout.delimiter() != ';' && ambiguity != null && !ambiguity.text().contains(",");
    return settle(
        table.options.decimalMark(),
        survey -> survey.decimalMark,
        '.',
        standard,
        "decimal=point or decimal=comma");
  }

  private DateOrder settleOrder() {
    return settle(
        table.options.dateOrder(),
        survey -> survey.dateOrder,
        DateOrder.DMY,
        false,
        "date_order=dmy or date_order=mdy");
  }

  /** Takes the option, else what this column shows, else what all the others like it agree on. */
  private <T> T settle(
      @Nullable T option,
      Function<ColumnSurvey, Evidence<T>> about,
      T usual,
      boolean usualIsSafe,
      String remedy) {
    if (option != null) {
      return option;
    }
    Evidence<T> evidence = about.apply(table.surveys.get(index));
    Evidence.Witness contradiction = evidence.contradiction();
    if (contradiction != null) {
      throw error(
          SqlState.BAD_FILE_FORMAT,
          contradiction.line(),
          contradiction.text(),
          "is written the other way from values above it. Mend the file, or say text='%s'"
              .formatted(name));
    }
    T verdict = evidence.verdict();
    Evidence.Witness ambiguity = evidence.ambiguity();
    if (verdict != null || ambiguity == null) {
      return Objects.requireNonNullElse(verdict, usual);
    }
    List<T> elsewhere =
        table.surveys.stream()
            .filter(survey -> survey.shape(false) != ColumnSurvey.Shape.TEXT)
            .map(survey -> about.apply(survey).verdict())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (elsewhere.size() == 1) {
      return elsewhere.get(0);
    } else if (usualIsSafe) {
      return usual;
    }
    throw error(
        SqlState.BAD_FILE_FORMAT,
        ambiguity.line(),
        ambiguity.text(),
        "can be read two ways, and nothing in the file settles it. Say " + remedy);
  }

  private SqlError error(SqlState state, long line, String text, String complaint) {
    return table.file.error(state, line, name, Values.describe(text) + " " + complaint);
  }
}
