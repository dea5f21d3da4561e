package io.atll.sql.ddl;

import static java.util.Objects.requireNonNullElse;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.ColumnDefinition;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.ObjectName;
import io.atll.sql.parse.SequenceOptions;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.TypeKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates and alters sequences, those behind identity columns included. */
record Sequences(Editor editor) {
  void create(DdlStatement.CreateSequence create) {
    ObjectName name = create.name();
    if (find(name) == null) {
      define(editor.reserve(name), DataType.BIGINT, create.options(), 0, name.position());
    } else if (!create.ifNotExists()) {
      throw Editor.error(
          SqlState.DUPLICATE_TABLE, name.position(), "There is already a sequence %s", name);
    }
  }

  void alter(DdlStatement.AlterSequence alter) {
    if (alter.ifExists() && find(alter.name()) == null) {
      return;
    }
    Sequence old = get(alter.name());
    SequenceOptions options = alter.options();
    Sequence altered =
        old.withRange(
            old.type(),
            options.restart() ? old.start() : requireNonNullElse(options.start(), old.start()),
            requireNonNullElse(options.increment(), old.increment()),
            requireNonNullElse(options.minimum(), old.minimum()),
            requireNonNullElse(options.maximum(), old.maximum()),
            requireNonNullElse(options.cycle(), old.cycle()));
    if (options.restart()) {
      restart(altered, options.start(), alter.name().position());
    } else {
      defineChecked(altered, alter.name().position());
    }
  }

  /** Makes {@code next}, or else the start value, the next one. */
  void restart(Sequence sequence, @Nullable Long next, Position position) {
    long first = requireNonNullElse(next, sequence.start());
    requireWithin(sequence, first, position);
    defineChecked(sequence.restarted(editor.scope.newId(), first), position);
  }

  /** Creates the sequence of a column, which is in the table though not yet an identity. */
  Column.Identity createIdentity(
      Table table, int position, ColumnDefinition.Identity identity, Position place) {
    String schema = table.name().schema();
    String name =
        GeneratedNames.of(
            table,
            List.of(position),
            "seq",
            candidate -> editor.catalog().sequence(schema, candidate) != null);
    Sequence sequence =
        define(
            editor.reserve(new ObjectName(schema, name, place)),
            requireCountable(table.column(position), place),
            identity.options(),
            table.id(),
            place);
    return new Column.Identity(sequence.id(), identity.always());
  }

  /** Follows an identity column to its new type: a limit that was the type's stays the type's. */
  void retype(Sequence old, Column column, Position position) {
    DataType type = requireCountable(column, position);
    defineChecked(
        old.withRange(
            type,
            old.start(),
            old.increment(),
            old.minimum() == least(old.type()) ? least(type) : old.minimum(),
            old.maximum() == greatest(old.type()) ? greatest(type) : old.maximum(),
            old.cycle()),
        position);
  }

  @Nullable Sequence find(ObjectName name) {
    return editor.catalog().sequence(editor.schemaOf(name), name.name());
  }

  Sequence get(ObjectName name) {
    Sequence sequence = find(name);
    if (sequence == null) {
      throw Editor.error(SqlState.UNKNOWN_OBJECT, name.position(), "There is no sequence %s", name);
    }
    return sequence;
  }

  private Sequence define(
      QualifiedName name, DataType type, SequenceOptions options, long owner, Position position) {
    long increment = requireNonNullElse(options.increment(), 1L);
    // As in H2, a start on the far side of 1 or -1 moves the limit that was left unsaid.
    long near = requireNonNullElse(options.start(), (long) Long.signum(increment));
    long minimum =
        requireNonNullElse(options.minimum(), increment > 0 ? Math.min(1, near) : least(type));
    long maximum =
        requireNonNullElse(options.maximum(), increment > 0 ? greatest(type) : Math.max(-1, near));
    long start = requireNonNullElse(options.start(), increment > 0 ? minimum : maximum);
    boolean cycle = requireNonNullElse(options.cycle(), false);
    long id = editor.scope.newId();
    return defineChecked(
        new Sequence(id, name, type, start, increment, minimum, maximum, cycle, id, start, owner),
        position);
  }

  private Sequence defineChecked(Sequence sequence, Position position) {
    String problem = null;
    if (sequence.increment() == 0) {
      problem = "INCREMENT cannot be 0";
    } else if (sequence.minimum() < least(sequence.type())
        || sequence.maximum() > greatest(sequence.type())) {
      problem = "MINVALUE and MAXVALUE must fit " + sequence.type();
    } else if (sequence.minimum() >= sequence.maximum()) {
      problem = "MINVALUE must be less than MAXVALUE";
    }
    if (problem != null) {
      throw Editor.error(
          SqlState.INVALID_ARGUMENT, position, "%s in %s", problem, sequence.title());
    }
    requireWithin(sequence, sequence.start(), position);
    return editor.define(sequence);
  }

  private static void requireWithin(Sequence sequence, long value, Position position) {
    if (value < sequence.minimum() || value > sequence.maximum()) {
      throw Editor.error(
          SqlState.INVALID_ARGUMENT,
          position,
          "%s is outside the range of %s, from %s to %s",
          value,
          sequence.title(),
          sequence.minimum(),
          sequence.maximum());
    }
  }

  private static DataType requireCountable(Column column, Position position) {
    DataType type = column.type();
    if (!type.kind().isExact() || type.scale() > 0) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION,
          position,
          "Column %s is %s, and an identity must be a whole number",
          column.name(),
          type);
    }
    return type;
  }

  private static long greatest(DataType type) {
    return type.kind() == TypeKind.DECIMAL && type.precision() <= Decimals.LONG_DIGITS
        ? Decimals.powerOfTen(type.precision()) - 1
        : type.kind().maximum();
  }

  private static long least(DataType type) {
    return type.kind() == TypeKind.DECIMAL ? -greatest(type) : type.kind().minimum();
  }
}
