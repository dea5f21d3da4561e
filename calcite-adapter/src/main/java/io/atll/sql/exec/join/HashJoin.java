package io.atll.sql.exec.join;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.Sieve;
import io.atll.sql.exec.hash.Partitions;
import io.atll.sql.expression.Expression;
import io.atll.sql.spill.RowStore;
import io.atll.sql.spill.Workspace;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BatchBuilder;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a hash join as a series of passes, each of which fits in memory.
 *
 * <p>Usually there is one. If the right rows do not fit, both sides are dealt into partitions by
 * key and each pair of parts is joined in the same way. If dealing cannot help, because there is no
 * key or one key has too many rows, the right rows are taken a memory's worth at a time and the
 * left rows read again for each.
 */
final class HashJoin implements Operator {
  private static final int DEEPEST = 4;

  private final HashJoinNode join;
  private final Operator left;
  private final Operator right;
  private final Execution execution;
  private final int depth;
  private final Workspace.Reservation memory;
  private Supplier<@Nullable Operator> passes = this::firstPass;
  private @Nullable Operator pass;
  private boolean rightEnded;
  private @Nullable Partitions leftParts;
  private @Nullable Partitions rightParts;
  private @Nullable RowStore leftRows;

  HashJoin(HashJoinNode join, Operator left, Operator right, Execution execution, int depth) {
    this.join = join;
    this.left = left;
    this.right = right;
    this.execution = execution;
    this.depth = depth;
    this.memory = execution.workspace().reserve();
  }

  @Override
  public @Nullable Batch next(int wanted) {
    while (true) {
      if (pass != null) {
        Batch batch = pass.next(wanted);
        if (batch != null) {
          return batch;
        }
        endPass();
      }
      pass = passes.get();
      if (pass == null) {
        return null;
      }
    }
  }

  @Override
  public @Nullable Parts split() {
    pass = passes.get();
    return pass == null ? null : pass.split();
  }

  /** Not to the side that an outer join pads, where leaving a row out would make a new one. */
  @Override
  public void sieve(Sieve sieve) {
    if (!join.isShareable()) {
      return;
    }
    int leftWidth = join.kind.givesOnlyRight() ? 0 : join.left.types().size();
    if (sieve.column() < leftWidth && !join.kind.givesUnmatchedRight()) {
      left.sieve(sieve);
    } else if (sieve.column() >= leftWidth
        && !join.kind.givesUnmatchedLeft()
        && Expressions.areShareable(join.rightKeys)) {
      right.sieve(sieve.on(sieve.column() - leftWidth));
    }
  }

  @Override
  public void close() {
    left.close();
    right.close();
    endPass();
    if (leftParts != null) {
      leftParts.close();
    }
    if (rightParts != null) {
      rightParts.close();
    }
    if (leftRows != null) {
      leftRows.close();
    }
  }

  private void endPass() {
    if (pass != null) {
      pass.close();
      pass = null;
    }
    memory.close();
  }

  private @Nullable Operator firstPass() {
    Batch rows = readRight();
    if (rightEnded) {
      passes = () -> null;
      if (rows.size() == 0 && !join.kind.givesUnmatchedLeft()) {
        return null;
      }
      BuildTable table = new BuildTable(join, rows, execution);
      if (!join.kind.givesUnmatchedLeft() && !join.left.isShort()) {
        table.sieves().forEach(left::sieve);
      }
      return new Probe(join, table, left, null, true, execution);
    }
    if (join.keys.isEmpty() || depth >= DEEPEST) {
      return firstChunk(rows);
    }
    passes = partition(rows);
    return passes.get();
  }

  /** As many right rows as memory holds. */
  private Batch readRight() {
    BatchBuilder rows = new BatchBuilder(join.right.types());
    for (Batch batch; (batch = right.next()) != null; ) {
      rows.append(batch);
      // Twice the rows, since the table copies their keys and builders grow by copying.
      long overhead = (long) BuildTable.OVERHEAD_BYTES_PER_ROW * rows.size();
      if (!memory.resize(2 * rows.retainedBytes() + overhead) && rows.size() > 1) {
        return rows.build();
      }
    }
    rightEnded = true;
    right.close();
    return rows.build();
  }

  private Supplier<@Nullable Operator> partition(Batch firstRows) {
    Partitions rights = new Partitions(join.right.types(), execution.workspace(), depth);
    rightParts = rights;
    long rightCount =
        deal(Operator.of(firstRows.slices(), execution), join.rightKeys, rights)
            + deal(right, join.rightKeys, rights);
    memory.close();
    Partitions lefts = new Partitions(join.left.types(), execution.workspace(), depth);
    leftParts = lefts;
    deal(left, join.leftKeys, lefts);
    Iterator<Integer> parts = Columns.range(0, Partitions.COUNT).iterator();
    return () -> {
      if (!parts.hasNext()) {
        return null;
      }
      int part = parts.next();
      boolean lopsided = rights.part(part).size() > rightCount * 0.9;
      return new HashJoin(
          join,
          Operator.of(lefts.part(part).reader(), execution),
          Operator.of(rights.part(part).reader(), execution),
          execution,
          lopsided ? DEEPEST : depth + 1);
    };
  }

  private long deal(Operator rows, List<Expression> keys, Partitions parts) {
    long count = 0;
    for (Batch batch; (batch = rows.next()) != null; count += batch.size()) {
      parts.add(batch, Expressions.evaluate(keys, batch, execution));
    }
    rows.close();
    parts.finish();
    return count;
  }

  private Operator firstChunk(Batch rows) {
    RowStore stored = new RowStore(join.left.types(), execution.workspace());
    leftRows = stored;
    for (Batch batch; (batch = left.next()) != null; ) {
      stored.append(batch);
    }
    left.close();
    BitSet matched = new BitSet();
    passes = () -> rightEnded ? null : chunk(readRight(), stored, matched);
    return chunk(rows, stored, matched);
  }

  private Operator chunk(Batch rows, RowStore stored, BitSet matched) {
    Operator again = Operator.of(stored.reader(), execution);
    return new Probe(
        join, new BuildTable(join, rows, execution), again, matched, rightEnded, execution);
  }
}
