package io.atll.sql.ddl;

import io.atll.sql.catalog.Check;
import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import io.atll.sql.error.Position;
import io.atll.sql.parse.Alteration;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.ObjectName;
import java.util.List;

/** ALTER TABLE: runs each action on the table as the ones before it left it. */
record TableAlteration(Editor editor) {
  void alter(DdlStatement.AlterTable alter) {
    Relation relation = editor.findRelation(alter.name());
    if (relation == null && alter.ifExists()) {
      return;
    }
    List<Alteration> alterations = alter.alterations();
    if (relation instanceof View view
        && alterations.size() == 1
        && alterations.get(0) instanceof Alteration.RenameTable rename) {
      editor.define(view.withName(newName(view, rename.newName())));
      new ViewUpkeep(editor).renamed(view, rename.newName());
      return;
    }
    Table table = editor.lockTable(alter.name());
    alterations.forEach(
        alteration -> apply(editor.current(table), alteration, alter.name().position()));
  }

  private void apply(Table table, Alteration alteration, Position position) {
    if (alteration instanceof Alteration.AddColumn add) {
      new Columns(editor).add(table, add);
    } else if (alteration instanceof Alteration.DropColumn drop) {
      new Columns(editor).drop(table, drop);
    } else if (alteration instanceof Alteration.RenameColumn rename) {
      new Columns(editor).rename(table, rename);
    } else if (alteration instanceof Alteration.SetDefault set) {
      new ColumnAlteration(editor, table, set.column()).setDefault(set);
    } else if (alteration instanceof Alteration.SetNotNull set) {
      new ColumnAlteration(editor, table, set.column()).setNotNull(set.notNull());
    } else if (alteration instanceof Alteration.SetType set) {
      new ColumnAlteration(editor, table, set.column()).setType(set.type());
    } else if (alteration instanceof Alteration.RestartIdentity restart) {
      new ColumnAlteration(editor, table, restart.column()).restartIdentity(restart);
    } else if (alteration instanceof Alteration.SetIdentity set) {
      new ColumnAlteration(editor, table, set.column()).setIdentity(set.identity());
    } else if (alteration instanceof Alteration.RenameConstraint rename) {
      new Constraints(editor).rename(table, rename.name(), rename.newName());
    } else if (alteration instanceof Alteration.AddConstraint add) {
      new Constraints(editor).add(table, add.constraint());
    } else if (alteration instanceof Alteration.DropConstraint drop) {
      new Drops(editor, drop.cascade()).dropConstraint(table, drop, position);
    } else if (alteration instanceof Alteration.RenameTable rename) {
      rename(table, rename.newName());
    } else {
      throw new IllegalArgumentException("Unknown action " + alteration);
    }
  }

  private void rename(Table table, Name name) {
    String old = table.name().name();
    List<Check> checks =
        table.checks().stream()
            .map(
                check ->
                    new Check(
                        check.name(),
                        SqlText.ofExpression(check.sql()).rename(old, name.text(), 1)))
            .toList();
    editor.define(table.withName(newName(table, name)).withChecks(checks));
    new ViewUpkeep(editor).renamed(table, name);
  }

  private QualifiedName newName(Relation relation, Name name) {
    ObjectName wanted = new ObjectName(relation.name().schema(), name.text(), name.position());
    return Names.match(relation.name().name(), name.text())
        ? editor.reserve(wanted)
        : editor.reserveRelation(wanted);
  }
}
