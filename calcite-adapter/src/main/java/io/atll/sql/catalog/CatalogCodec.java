package io.atll.sql.catalog;

import io.atll.sql.row.ByteReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The stored form of definitions and statistics: their components, in declaration order. */
final class CatalogCodec {
  private static final int SCHEMA = 1;
  private static final int TABLE = 2;
  private static final int VIEW = 3;
  private static final int SEQUENCE = 4;

  private CatalogCodec() {}

  static byte[] encode(Definition definition) {
    RecordWriter out = new RecordWriter();
    if (definition instanceof Schema schema) {
      out.number(SCHEMA);
      out.text(schema.name());
      out.text(schema.comment());
    } else if (definition instanceof Table table) {
      out.number(TABLE);
      writeTable(out, table);
    } else if (definition instanceof View view) {
      out.number(VIEW);
      writeView(out, view);
    } else if (definition instanceof Sequence sequence) {
      out.number(SEQUENCE);
      writeSequence(out, sequence);
    }
    return out.toArray();
  }

  static Definition decodeDefinition(long id, byte[] record) {
    RecordReader in = new RecordReader(record);
    return switch (in.integer()) {
      case SCHEMA -> new Schema(id, in.text(), in.optionalText());
      case TABLE -> readTable(id, in);
      case VIEW -> readView(id, in);
      case SEQUENCE -> readSequence(id, in);
      default -> throw ByteReader.malformed("a definition is of no known kind");
    };
  }

  static byte[] encode(TableStatistics statistics) {
    RecordWriter out = new RecordWriter();
    out.number(statistics.rows());
    out.number(statistics.bytes());
    out.list(
        statistics.columns().entrySet(),
        column -> {
          out.number(column.getKey());
          out.number(column.getValue().distinct());
          out.number(column.getValue().nulls());
          out.list(column.getValue().quantiles(), out::value);
        });
    out.list(
        statistics.distinctPrefixes().entrySet(),
        index -> {
          out.number(index.getKey());
          out.list(index.getValue(), out::number);
        });
    return out.toArray();
  }

  static TableStatistics decodeStatistics(byte[] record) {
    RecordReader in = new RecordReader(record);
    long rows = in.number();
    long bytes = in.number();
    Map<Integer, ColumnStatistics> columns = new HashMap<>();
    for (long left = in.number(); left > 0; left--) {
      columns.put(in.integer(), new ColumnStatistics(in.number(), in.number(), in.list(in::value)));
    }
    Map<Long, List<Long>> prefixes = new HashMap<>();
    for (long left = in.number(); left > 0; left--) {
      prefixes.put(in.number(), in.list(in::number));
    }
    return new TableStatistics(rows, bytes, columns, prefixes);
  }

  private static void writeTable(RecordWriter out, Table table) {
    out.name(table.name());
    out.list(table.columns(), column -> writeColumn(out, column));
    out.list(table.indexes(), index -> writeIndex(out, index));
    out.list(
        table.checks(),
        check -> {
          out.text(check.name());
          out.text(check.sql());
        });
    out.list(table.foreignKeys(), key -> writeForeignKey(out, key));
    out.number(table.nextColumnId());
    out.text(table.comment());
  }

  private static Table readTable(long id, RecordReader in) {
    return new Table(
        id,
        in.name(),
        in.list(() -> readColumn(in)),
        in.list(() -> readIndex(in)),
        in.list(() -> new Check(in.text(), in.text())),
        in.list(() -> readForeignKey(in)),
        in.integer(),
        in.optionalText());
  }

  private static void writeColumn(RecordWriter out, Column column) {
    out.number(column.id());
    out.text(column.name());
    out.type(column.type());
    out.flag(column.nullable());
    out.text(column.defaultSql());
    Column.Identity identity = column.identity();
    out.flag(identity != null);
    if (identity != null) {
      out.number(identity.sequenceId());
      out.flag(identity.always());
    }
    out.value(column.backfill());
    out.text(column.comment());
  }

  private static Column readColumn(RecordReader in) {
    return new Column(
        in.integer(),
        in.text(),
        in.type(),
        in.flag(),
        in.optionalText(),
        in.flag() ? new Column.Identity(in.number(), in.flag()) : null,
        in.optionalValue(),
        in.optionalText());
  }

  private static void writeIndex(RecordWriter out, Index index) {
    out.number(index.id());
    out.text(index.name());
    out.text(index.kind().name());
    out.list(
        index.parts(),
        part -> {
          out.number(part.column());
          out.flag(part.descending());
        });
  }

  private static Index readIndex(RecordReader in) {
    return new Index(
        in.number(),
        in.text(),
        in.constant(Index.Kind.class),
        in.list(() -> new Index.Part(in.integer(), in.flag())));
  }

  private static void writeForeignKey(RecordWriter out, ForeignKey key) {
    out.text(key.name());
    out.list(key.columns(), position -> out.number(position));
    out.number(key.parentId());
    out.list(key.parentColumns(), position -> out.number(position));
    out.text(key.onDelete().name());
    out.text(key.onUpdate().name());
  }

  private static ForeignKey readForeignKey(RecordReader in) {
    return new ForeignKey(
        in.text(),
        in.list(in::integer),
        in.number(),
        in.list(in::integer),
        in.constant(ForeignKey.Action.class),
        in.constant(ForeignKey.Action.class));
  }

  private static void writeView(RecordWriter out, View view) {
    out.name(view.name());
    out.list(view.columns(), column -> writeColumn(out, column));
    out.text(view.sql());
    out.text(view.searchSchema());
    out.list(view.dependencies(), out::number);
    out.text(view.comment());
  }

  private static View readView(long id, RecordReader in) {
    return new View(
        id,
        in.name(),
        in.list(() -> readColumn(in)),
        in.text(),
        in.text(),
        in.list(in::number),
        in.optionalText());
  }

  private static void writeSequence(RecordWriter out, Sequence sequence) {
    out.name(sequence.name());
    out.type(sequence.type());
    out.number(sequence.start());
    out.number(sequence.increment());
    out.number(sequence.minimum());
    out.number(sequence.maximum());
    out.flag(sequence.cycle());
    out.number(sequence.counterId());
    out.number(sequence.first());
    out.number(sequence.ownerId());
  }

  private static Sequence readSequence(long id, RecordReader in) {
    return new Sequence(
        id,
        in.name(),
        in.type(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.flag(),
        in.number(),
        in.number(),
        in.number());
  }
}
