package io.atll.sql.csv;

import static java.util.stream.Collectors.joining;

import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Relation;
import io.atll.sql.error.SqlError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * {@code sys.import_csv}. It streams the file once to check its encoding, once to survey its
 * columns, and once to load it, so nothing is guessed from a sample of the values.
 */
public final class CsvImport extends CsvRoutine {
  private final Imports imports;

  public CsvImport(Imports imports) {
    super("table", CsvOptions.OF_IMPORT);
    this.imports = imports;
  }

  @Override
  public String name() {
    return "import_csv";
  }

  @Override
  public String description() {
    return "Loads a CSV file into a table, which is created with inferred types if it is missing.";
  }

  @Override
  String run(SqlRunner context, String tableName, String fileName, CsvOptions options)
      throws IOException {
    context.checkWritable();
    CsvFile file = new CsvFile(context.file(fileName), fileName, context::checkCancelled);
    QualifiedName name = context.catalog().qualify(context.currentSchema(), tableName);
    Relation table = context.catalog().relation(name.schema(), name.name());
    try (Imports.Progress progress = imports.start(name.toString(), file)) {
      CsvTable source =
          CsvTable.survey(
              file, options, heading -> table != null && Mapping.find(table, heading) != null);
      Mapping mapping = table == null ? Mapping.toNewTable(source) : Mapping.toTable(source, table);
      if (table == null) {
        String columns =
            mapping.fields().stream()
                .map(field -> Names.quote(field.name()) + " " + field.type())
                .collect(joining(", "));
        context
            .prepare("CREATE TABLE " + name.toSql() + " (" + columns + ")")
            .accept(new Object[0]);
      }
      load(context, name, source, mapping.fields(), progress);
      return report(name, table == null, source, mapping);
    }
  }

  private static void load(
      SqlRunner context,
      QualifiedName table,
      CsvTable source,
      List<Field> fields,
      Imports.Progress progress)
      throws IOException {
    Consumer<@Nullable Object[]> insert =
        context.prepare(
            "INSERT INTO %s (%s) OVERRIDING SYSTEM VALUE VALUES (%s)"
                .formatted(
                    table.toSql(),
                    fields.stream().map(field -> Names.quote(field.name())).collect(joining(", ")),
                    String.join(", ", Collections.nCopies(fields.size(), "?"))));
    source.forEachRow(
        row -> {
          @Nullable Object[] values = new Object[fields.size()];
          for (int i = 0; i < values.length; i++) {
            values[i] = fields.get(i).read(row);
          }
          try {
            insert.accept(values);
          } catch (SqlError e) {
            throw source.file.error(e.state(), row.number(), e.reason());
          }
          progress.rows.incrementAndGet();
        });
  }

  private static String report(
      QualifiedName table, boolean isNew, CsvTable source, Mapping mapping) {
    String into =
        isNew
            ? mapping.fields().stream()
                .map(field -> field.name() + " " + field.type())
                .collect(joining(", ", "new table " + table + " (", ")"))
            : table.toString();
    List<String> found = new ArrayList<>(List.of(source.layout.toString()));
    mapping.fields().forEach(field -> found.add(field.remark(isNew)));
    mapping.ignored().forEach(heading -> found.add(heading + " is no column and was ignored"));
    mapping.absent().forEach(column -> found.add(column + " is not in the file"));
    found.removeIf(String::isEmpty);
    return "Imported %s into %s.\nDetected: %s."
        .formatted(countRows(source.rowCount()), into, String.join("; ", found));
  }
}
