package io.atll.sql.exec.sort;

import io.atll.sql.spill.RowStore;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BatchBuilder;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Merges sorted runs into one stream of batches. Of equal rows, the earlier run's come first. */
final class RunMerger implements Supplier<@Nullable Batch> {
  private static final int BATCH_BYTES = 1 << 20;

  private static final class Head {
    final int run;
    final Supplier<@Nullable Batch> rest;
    Batch page;
    int position;

    Head(int run, Supplier<@Nullable Batch> rest, Batch page) {
      this.run = run;
      this.rest = rest;
      this.page = page;
    }
  }

  private final List<DataType> types;
  private final PriorityQueue<Head> heads;

  RunMerger(List<DataType> types, RowOrder order, List<RowStore> runs) {
    this.types = types;
    this.heads =
        new PriorityQueue<>(
            (left, right) -> {
              int rows = order.compare(left.page, left.position, right.page, right.position);
              return rows != 0 ? rows : Integer.compare(left.run, right.run);
            });
    for (RowStore run : runs) {
      Supplier<@Nullable Batch> pages = run.reader();
      Batch first = pages.get();
      if (first != null) {
        heads.add(new Head(heads.size(), pages, first));
      }
    }
  }

  @Override
  public @Nullable Batch get() {
    BatchBuilder merged = new BatchBuilder(types);
    while (merged.size() < Batch.MAX_ROWS && !heads.isEmpty()) {
      Head head = heads.remove();
      merged.append(head.page, head.position++);
      if (head.position < head.page.size()) {
        heads.add(head);
        continue;
      }
      Batch page = head.rest.get();
      if (page != null) {
        head.page = page;
        head.position = 0;
        heads.add(head);
      }
      if (merged.retainedBytes() > BATCH_BYTES) {
        break;
      }
    }
    return merged.size() == 0 ? null : merged.build();
  }
}
