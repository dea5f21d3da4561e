package io.atll.jdbc.hibernate;

import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.spi.StandardSqlAstTranslator;
import org.hibernate.sql.ast.spi.StandardSqlAstTranslatorFactory;
import org.hibernate.sql.ast.tree.Statement;
import org.hibernate.sql.ast.tree.from.NamedTableReference;
import org.hibernate.sql.ast.tree.insert.ConflictClause;
import org.hibernate.sql.exec.spi.JdbcOperation;

/** Writes standard SQL, with an alias on the table written to, and upserts as ON CONFLICT. */
final class Translator<T extends JdbcOperation> extends StandardSqlAstTranslator<T> {
  static final class Factory extends StandardSqlAstTranslatorFactory {
    @Override
    protected <T extends JdbcOperation> SqlAstTranslator<T> buildTranslator(
        SessionFactoryImplementor factory, Statement statement) {
      return new Translator<>(factory, statement);
    }
  }

  private Translator(SessionFactoryImplementor factory, Statement statement) {
    super(factory, statement);
  }

  @Override
  protected void renderDmlTargetTableExpression(NamedTableReference table) {
    super.renderDmlTargetTableExpression(table);
    if (table.getIdentificationVariable() != null) {
      appendSql(" as " + table.getIdentificationVariable());
    }
  }

  @Override
  protected void visitConflictClause(ConflictClause clause) {
    visitStandardConflictClause(clause);
  }
}
