package io.atll.sql.function;

import static io.atll.sql.type.DataType.DATE;
import static io.atll.sql.type.DataType.TIMESTAMP;
import static io.atll.sql.type.DataType.VARCHAR;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Call;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** Writes and reads dates by PostgreSQL's templates, and by Java's patterns as H2 does. */
final class DateFormats {
  private enum Language {
    TEMPLATE,
    JAVA
  }

  private DateFormats() {}

  static void declare(Registry registry) {
    registry.custom("to_char", "timestamp, text", binder(Language.TEMPLATE, VARCHAR));
    registry.custom("to_char", "time, text", binder(Language.TEMPLATE, VARCHAR));
    registry.strict(
        "to_char", "number, text", VARCHAR, a -> NumberTemplate.format(a.decimal(0), a.text(1)));
    registry.custom("to_date", "text, text", binder(Language.TEMPLATE, DATE));
    registry.custom("to_timestamp", "text, text", binder(Language.TEMPLATE, TIMESTAMP));
    registry.custom("formatdatetime", "timestamp, text", binder(Language.JAVA, VARCHAR));
    registry.custom("parsedatetime", "text, text", binder(Language.JAVA, TIMESTAMP));
  }

  private static Builtin.Binder binder(Language language, DataType result) {
    boolean reading = !result.equals(VARCHAR);
    return (name, arguments) -> {
      LastCompiled<DateTimeFormatter> formats =
          new LastCompiled<>((format, none) -> compile(language, format, reading));
      return new Call(
          name,
          result,
          arguments,
          Call.Mode.STRICT,
          a -> {
            try {
              DateTimeFormatter format = formats.get(a.text(1), "");
              return reading ? read(a, format, result) : format.format(temporal(a));
            } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
              throw new SqlError(
                  SqlState.INVALID_DATETIME,
                  Values.describe(a.get(0))
                      + " does not suit the format "
                      + Values.describe(a.get(1)),
                  e);
            }
          });
    };
  }

  private static DateTimeFormatter compile(Language language, String format, boolean reading) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    if (language == Language.JAVA) {
      // Strict reading makes a year of yyyy only together with its era.
      builder.appendPattern(format).parseDefaulting(ChronoField.ERA, 1);
    } else {
      DateTemplate.append(builder.parseLenient(), format, reading);
    }
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  private static TemporalAccessor temporal(Arguments arguments) {
    Object value = arguments.get(0);
    if (value instanceof OffsetDateTime instant) {
      return instant.atZoneSameInstant(arguments.context().zone());
    }
    return value instanceof LocalTime time ? time : arguments.local(0);
  }

  /** What the format leaves out is the first of its kind: January, the 1st, midnight. */
  private static Object read(Arguments arguments, DateTimeFormatter format, DataType type) {
    TemporalAccessor fields = format.parse(arguments.text(0).strip());
    LocalDate date = fields.query(TemporalQueries.localDate());
    if (date == null) {
      date =
          LocalDate.of(
              field(fields, ChronoField.YEAR, 1),
              field(fields, ChronoField.MONTH_OF_YEAR, 1),
              field(fields, ChronoField.DAY_OF_MONTH, 1));
    }
    LocalTime time = fields.query(TemporalQueries.localTime());
    if (time == null) {
      // A twelve-hour clock with no AM or PM.
      time =
          LocalTime.of(
              field(fields, ChronoField.HOUR_OF_AMPM, 0),
              field(fields, ChronoField.MINUTE_OF_HOUR, 0),
              field(fields, ChronoField.SECOND_OF_MINUTE, 0),
              field(fields, ChronoField.NANO_OF_SECOND, 0));
    }
    LocalDateTime local = date.atTime(time);
    ZoneId zone = fields.query(TemporalQueries.zone());
    return zone == null
        ? Casts.convert(local, type, ZoneOffset.UTC)
        : Casts.convert(local.atZone(zone).toOffsetDateTime(), type, arguments.context().zone());
  }

  private static int field(TemporalAccessor fields, ChronoField field, int fallback) {
    return fields.isSupported(field) ? fields.get(field) : fallback;
  }
}
