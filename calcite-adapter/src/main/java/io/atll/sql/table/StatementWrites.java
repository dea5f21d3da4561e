package io.atll.sql.table;

import io.atll.engine.jit.Seam;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.transaction.LockMode;
import io.atll.sql.transaction.StatementScope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The tables that one statement writes, and the work that foreign keys pass between them. */
final class StatementWrites implements AutoCloseable {
  /** Keys that cascade into one another can be swapped for ever; deletes always come to an end. */
  private static final int MAX_UPDATE_ROUNDS = 100_000;

  private static final BiFunction<StatementWrites, TableRules, RowWriter> NEW_WRITER =
      Seam.binary(RowWriter::new);

  final StatementScope scope;
  final EvaluationContext context;
  final KeyCheck keyCheck;

  private final WritePlan plan;
  private final List<RowWriter> writers = new ArrayList<>(1);
  private final List<ReferenceWork> work = new ArrayList<>();
  private boolean cascading;
  private boolean updatedInRound;

  StatementWrites(
      WritePlan plan, StatementScope scope, EvaluationContext context, KeyCheck keyCheck) {
    this.plan = plan;
    this.scope = scope;
    this.context = context;
    this.keyCheck = keyCheck;
  }

  /** Whether a taken key, or a missing parent, may yet be put right by the statement. */
  boolean defersKeys() {
    return keyCheck == KeyCheck.AT_END || cascading;
  }

  RecordQueue newQueue() {
    return new RecordQueue(scope.transaction().engine());
  }

  RowWriter writerOf(Table table) {
    for (RowWriter writer : writers) {
      if (writer.rules.layout.table().id() == table.id()) {
        return writer;
      }
    }
    return addWriter(plan.rulesOf(table));
  }

  RowWriter addWriter(TableRules rules) {
    RowWriter writer = NEW_WRITER.apply(this, rules);
    writers.add(writer);
    return writer;
  }

  ReferenceWork workOf(Reference reference) {
    for (ReferenceWork owed : work) {
      if (owed.reference == reference) {
        return owed;
      }
    }
    ReferenceWork owed = new ReferenceWork(this, reference);
    work.add(owed);
    return owed;
  }

  /** Makes sure that a child's parent is there, now or at the end, and that it stays. */
  void requireParent(Reference reference, @Nullable Object[] child) {
    if (!reference.appliesTo(child)) {
      return;
    }
    byte[] key = reference.parentKey(child);
    if (key == null) {
      throw Violations.missingParent(reference, child);
    }
    scope.enter(reference.parent.table());
    scope.lock(reference.parent.table(), key, LockMode.SHARE);
    if (scope.newest(key) == null) {
      if (!defersKeys() && !reference.isSelfReference()) {
        throw Violations.missingParent(reference, child);
      }
      workOf(reference).awaitParent(key);
    }
  }

  void countCascadedUpdate() {
    updatedInRound = true;
  }

  /** Settles unique keys and runs foreign keys' actions, until those cause no more. */
  void settle() {
    settleKeys();
    if (!work.isEmpty()) {
      cascade();
    }
  }

  private void cascade() {
    cascading = true;
    int updateRounds = 0;
    for (boolean busy = true; busy; ) {
      busy = false;
      updatedInRound = false;
      for (int i = 0; i < work.size(); i++) {
        busy |= work.get(i).runActions();
        settleKeys();
      }
      if (updatedInRound && ++updateRounds > MAX_UPDATE_ROUNDS) {
        throw new SqlError(
            SqlState.TOO_COMPLEX,
            "Updates were still cascading through foreign keys after %s rounds"
                .formatted(MAX_UPDATE_ROUNDS));
      }
    }
    cascading = false;
  }

  void finish() {
    settle();
    for (int i = 0; i < work.size(); i++) {
      work.get(i).runChecks();
    }
  }

  @Override
  public void close() {
    for (int i = 0; i < writers.size(); i++) {
      writers.get(i).close();
    }
    for (int i = 0; i < work.size(); i++) {
      work.get(i).close();
    }
  }

  private void settleKeys() {
    for (int i = 0; i < writers.size(); i++) {
      writers.get(i).settleKeys();
    }
  }
}
