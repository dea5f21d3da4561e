package io.atll.sql.exec.subquery;

import io.atll.sql.exec.Operator;
import io.atll.sql.exec.hash.KeyTable;
import io.atll.sql.expression.ComparisonOperator;
import io.atll.sql.spill.RowStore;
import io.atll.sql.spill.Workspace;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BatchBuilder;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an uncorrelated subquery, arranged to answer IN or SOME quickly. They last until the
 * statement ends.
 *
 * <p>For IN, rows with no NULL are hashed, and stored once memory is full. All others are compared
 * one by one; but of a single column only one NULL, the least value and the greatest can matter.
 */
final class Candidates {
  private static final RowComparison LESS = new RowComparison(ComparisonOperator.LESS);

  private final RowComparison comparison;
  private final List<DataType> types;
  private final Workspace workspace;
  private final KeyTable hashed;
  private final RowStore overflow;
  private final RowStore compared;

  Candidates(RowComparison comparison, List<DataType> types, Operator rows, Workspace workspace) {
    this.comparison = comparison;
    this.types = types;
    this.workspace = workspace;
    this.hashed = new KeyTable(types);
    this.overflow = new RowStore(types, workspace);
    this.compared = new RowStore(types, workspace);
    Workspace.Reservation memory = workspace.reserve();
    boolean hasMemory = true;
    boolean keptNull = false;
    Batch extremes = Batch.of(0);
    for (Batch batch; (batch = rows.next()) != null; ) {
      boolean[] nulls = batch.anyNull();
      Batch whole = nulls == null ? batch : batch.where(i -> !nulls[i]);
      if (nulls != null && whole.size() < batch.size() && !keptNull) {
        keptNull = types.size() == 1;
        Batch partial = batch.where(i -> nulls[i]);
        compared.append(keptNull ? partial.slice(0, 1) : partial);
      }
      if (!comparison.isEquality() && types.size() > 1) {
        compared.append(whole);
      } else if (!comparison.isEquality()) {
        extremes = extremes(extremes, whole);
      } else if (hasMemory) {
        hashed.add(whole);
        hasMemory = memory.resize(hashed.retainedBytes());
      } else {
        overflow.append(whole);
      }
    }
    compared.append(extremes);
  }

  /** The answer for each row of operands. */
  Vector test(Batch needles) {
    int[] numbers = hashed.find(needles);
    boolean[] nulls = needles.anyNull();
    boolean[] stored = inOverflow(needles);
    VectorBuilder answers = new VectorBuilder(DataType.BOOLEAN, needles.size());
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] != KeyTable.ABSENT || stored[i]) {
        answers.appendLong(1);
      } else if (nulls != null && nulls[i] && meetsWholeRow(needles, i)) {
        answers.appendNull();
      } else {
        answers.append(compared.size() == 0 ? Boolean.FALSE : some(needles, i, compared));
      }
    }
    return answers.build();
  }

  /** The least and the greatest of two batches' rows. */
  private Batch extremes(Batch known, Batch more) {
    BatchBuilder builder = new BatchBuilder(types);
    builder.append(more);
    for (int row = 0; row < known.size(); row++) {
      builder.append(known, row);
    }
    Batch all = builder.build();
    int[] ends = new int[2];
    for (int row = 1; row < all.size(); row++) {
      ends[0] = Boolean.TRUE.equals(LESS.compare(all, row, all, ends[0])) ? row : ends[0];
      ends[1] = Boolean.TRUE.equals(LESS.compare(all, ends[1], all, row)) ? row : ends[1];
    }
    return all.select(ends, all.size() == 0 ? 0 : 2);
  }

  private boolean[] inOverflow(Batch needles) {
    boolean[] stored = new boolean[needles.size()];
    if (overflow.size() > 0) {
      KeyTable asked = new KeyTable(types);
      int[] numbers = asked.add(needles);
      boolean[] present = asked.presentIn(overflow, workspace);
      for (int i = 0; i < stored.length; i++) {
        stored[i] = present[numbers[i]];
      }
    }
    return stored;
  }

  /** Whether a needle with a NULL agrees in its other columns with a row that has none. */
  private boolean meetsWholeRow(Batch needles, int position) {
    workspace.checkCancelled();
    for (int row = 0; row < hashed.size(); row++) {
      if (comparison.compare(needles, position, hashed.keys(), row) == null) {
        return true;
      }
    }
    return some(needles, position, overflow) == null;
  }

  private @Nullable Boolean some(Batch needles, int position, RowStore rows) {
    Boolean answer = false;
    Supplier<@Nullable Batch> pages = rows.reader();
    for (Batch page; (page = pages.get()) != null; ) {
      workspace.checkCancelled();
      Boolean found = comparison.some(needles, position, page);
      // Equality is only ever scanned for where a NULL rules out TRUE.
      if (found == null ? comparison.isEquality() : found) {
        return found;
      }
      answer = found == null ? null : answer;
    }
    return answer;
  }
}
