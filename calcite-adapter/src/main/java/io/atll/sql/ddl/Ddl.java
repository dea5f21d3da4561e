package io.atll.sql.ddl;

import io.atll.sql.exec.Environment;
import io.atll.sql.exec.Execution;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.transaction.StatementScope;

/** The way into this package. */
public final class Ddl {
  private Ddl() {}

  /** Runs a statement, and returns the number of rows that it added to a new table. */
  public static long execute(DdlStatement statement, Environment environment) {
    StatementScope scope = environment.statement();
    scope.transaction().checkWritable();
    try (Execution execution = new Execution(environment, new Object[0])) {
      Editor editor = new Editor(scope, execution);

      if (statement instanceof DdlStatement.CreateTableAs create) {
        return new TableCreation(editor).create(create);
      }
      dispatch(statement, editor);
      return 0;
    }
  }

  private static void dispatch(DdlStatement statement, Editor editor) {
    if (statement instanceof DdlStatement.CreateTable create) {
      new TableCreation(editor).create(create);
    } else if (statement instanceof DdlStatement.CreateIndex create) {
      new Indexes(editor).create(create);
    } else if (statement instanceof DdlStatement.CreateView create) {
      new Views(editor).create(create);
    } else if (statement instanceof DdlStatement.CreateSchema create) {
      new Schemas(editor).create(create);
    } else if (statement instanceof DdlStatement.CreateSequence create) {
      new Sequences(editor).create(create);
    } else if (statement instanceof DdlStatement.AlterSequence alter) {
      new Sequences(editor).alter(alter);
    } else if (statement instanceof DdlStatement.AlterTable alter) {
      new TableAlteration(editor).alter(alter);
    } else if (statement instanceof DdlStatement.Drop drop) {
      new Drops(editor, drop.cascade()).drop(drop);
    } else if (statement instanceof DdlStatement.Truncate truncate) {
      new Truncation(editor).truncate(truncate);
    } else if (statement instanceof DdlStatement.Comment comment) {
      new Comments(editor).set(comment);
    } else if (statement instanceof DdlStatement.Analyze analyze) {
      new Analysis(editor).analyze(analyze);
    } else {
      throw new IllegalArgumentException("Unknown statement " + statement);
    }
  }
}
