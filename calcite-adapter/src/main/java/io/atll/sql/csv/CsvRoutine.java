package io.atll.sql.csv;

import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What import and export share: each takes a subject, a file and options. */
abstract class CsvRoutine implements Routine {
  private final String subject;
  private final List<String> optionNames;

  CsvRoutine(String subject, List<String> optionNames) {
    this.subject = subject;
    this.optionNames = optionNames;
  }

  abstract String run(SqlRunner context, String subject, String file, CsvOptions options)
      throws IOException;

  @Override
  public final List<Parameter> parameters() {
    return List.of(
        new Parameter(subject, DataType.VARCHAR, false),
        new Parameter("file", DataType.VARCHAR, false),
        new Parameter("options", DataType.VARCHAR, true));
  }

  @Override
  public final String call(SystemContext context, List<@Nullable Object> arguments) {
    if (!(arguments.get(0) instanceof String first && arguments.get(1) instanceof String file)) {
      throw new SqlError(
          SqlState.NULL_NOT_ALLOWED, "sys." + name() + " needs a " + subject + " and a file");
    }
    String options = arguments.size() > 2 && arguments.get(2) instanceof String text ? text : "";
    try {
      return run((SqlRunner) context, first, file, new CsvOptions(options, optionNames));
    } catch (IOException e) {
      throw failure(context, file, e);
    } catch (UncheckedIOException e) {
      throw failure(context, file, Objects.requireNonNull(e.getCause()));
    }
  }

  static String countRows(long count) {
    return count + (count == 1 ? " row" : " rows");
  }

  private static SqlError failure(SystemContext context, String file, IOException cause) {
    // An interrupt shows first as a closed file.
    context.checkCancelled();
    String reason =
        cause instanceof NoSuchFileException
            ? "its directory does not exist"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new SqlError(SqlState.IO_ERROR, "Cannot use " + file + ": " + reason, cause);
  }
}
