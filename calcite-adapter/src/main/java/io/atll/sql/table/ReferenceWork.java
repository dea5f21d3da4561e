package io.atll.sql.table;

import io.atll.engine.api.ReadView;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Table;
import io.atll.sql.transaction.LockMode;
import io.atll.sql.transaction.StatementScope;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one statement owes to one foreign key: actions on the children of parent keys that went, and
 * checks that no child is left with a key that no parent has.
 *
 * <p>A new child holds a shared lock on its parent's key, and removing that key takes an exclusive
 * one. So once the key is locked, the newest view shows every child that it will ever have.
 */
final class ReferenceWork implements AutoCloseable {
  private static final int PARENT_DELETED = 0;
  private static final int PARENT_CHANGED = 1;
  private static final int CHILD_WRITTEN = 2;
  private static final byte[] NO_KEY = {};

  /** Something to do with a locked child, which has {@code key} and refers to the item's key. */
  private interface ChildAction {
    void run(byte[] key, @Nullable Object[] row, RecordQueue.Item item);
  }

  final Reference reference;

  private final StatementWrites statement;
  private final StatementScope scope;

  private @Nullable RecordQueue actions;
  private @Nullable RecordQueue checks;

  ReferenceWork(StatementWrites statement, Reference reference) {
    this.statement = statement;
    this.scope = statement.scope;
    this.reference = reference;
  }

  void parentDeleted(byte[] key) {
    parentWent(PARENT_DELETED, key, NO_KEY);
  }

  void parentChanged(byte[] key, byte[] newKey) {
    parentWent(PARENT_CHANGED, key, newKey);
  }

  /** Notes a child whose parent is missing, and may yet be written by the statement. */
  void awaitParent(byte[] parentKey) {
    addCheck(CHILD_WRITTEN, parentKey);
  }

  /**
   * Acts on the children of the parent keys that have gone so far. All are found in one view, so a
   * child that follows its parent from 1 to 2 is not then taken for a child of the old 2.
   *
   * @return whether there was anything to do
   */
  boolean runActions() {
    if (actions == null) {
      return false;
    }
    try (RecordQueue round = actions) {
      actions = null;
      forEachChild(round, item -> true, this::act);
    }
    return true;
  }

  /** Fails if a child is left without its parent. */
  void runChecks() {
    if (checks != null) {
      forEachChild(
          checks,
          item -> scope.newest(item.key) == null,
          (key, row, item) -> {
            throw item.tag == CHILD_WRITTEN
                ? Violations.missingParent(reference, row)
                : Violations.stillReferenced(reference, item.key);
          });
    }
  }

  @Override
  public void close() {
    if (actions != null) {
      actions.close();
    }
    if (checks != null) {
      checks.close();
    }
  }

  private void parentWent(int tag, byte[] key, byte[] newKey) {
    ForeignKey.Action action = actionFor(tag);
    // The default may be the very key that went.
    if (action == ForeignKey.Action.NO_ACTION || action == ForeignKey.Action.SET_DEFAULT) {
      addCheck(tag, key);
    }
    if (action != ForeignKey.Action.NO_ACTION) {
      if (actions == null) {
        actions = statement.newQueue();
      }
      actions.add(tag, key, newKey);
    }
  }

  private void addCheck(int tag, byte[] parentKey) {
    if (checks == null) {
      checks = statement.newQueue();
    }
    checks.add(tag, parentKey, NO_KEY);
  }

  private ForeignKey.Action actionFor(int tag) {
    return tag == PARENT_DELETED ? reference.key.onDelete() : reference.key.onUpdate();
  }

  private void forEachChild(
      RecordQueue queue, Predicate<RecordQueue.Item> wanted, ChildAction action) {
    scope.enter(reference.child.table());
    try (ReadView view = scope.openNewestView()) {
      queue.forEachPage(
          page -> {
            NavigableMap<byte[], RecordQueue.Item> items = new TreeMap<>(Arrays::compareUnsigned);
            page.stream().filter(wanted).forEach(item -> items.put(item.key, item));
            if (!items.isEmpty()) {
              reference.findChildren(
                  view,
                  items.navigableKeySet(),
                  scope.cancellation(),
                  (key, parentKey) ->
                      visit(key, Objects.requireNonNull(items.get(parentKey)), action));
            }
          });
    }
  }

  /** Another transaction may have been deleting the child or giving it another parent. */
  private void visit(byte[] key, RecordQueue.Item item, ChildAction action) {
    Table child = reference.child.table();
    scope.lock(child, key, LockMode.UPDATE);
    byte[] value = scope.newest(key);
    if (value != null) {
      @Nullable Object[] row = reference.child.decode(key, value);
      if (Arrays.equals(reference.parentKey(row), item.key)) {
        action.run(key, row, item);
      }
    }
  }

  private void act(byte[] key, @Nullable Object[] row, RecordQueue.Item item) {
    ForeignKey.Action action = actionFor(item.tag);
    if (action == ForeignKey.Action.RESTRICT) {
      throw Violations.stillReferenced(reference, item.key);
    } else if (scope.keepsSnapshot() && scope.isChanged(key)) {
      throw RowWriter.changedRow(reference.child.table());
    }
    RowWriter writer = statement.writerOf(reference.child.table());
    boolean cascade = action == ForeignKey.Action.CASCADE;
    if (cascade && item.tag == PARENT_DELETED) {
      writer.delete(row);
      return;
    }
    @Nullable Object[] values = row.clone();
    List<Integer> columns = reference.key.columns();
    for (int i = 0; i < columns.size(); i++) {
      values[columns.get(i)] =
          switch (action) {
            case CASCADE -> reference.parentRow(item.value)[reference.key.parentColumns().get(i)];
            case SET_DEFAULT -> writer.rules.defaultOf(columns.get(i), statement.context);
            default -> null;
          };
    }
    writer.update(key, row, values);
    statement.countCascadedUpdate();
  }
}
