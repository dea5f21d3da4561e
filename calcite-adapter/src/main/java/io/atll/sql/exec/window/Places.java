package io.atll.sql.exec.window;

import io.atll.sql.vector.Batch;

/**
 * Where each row of a page stands. Rows are numbered through the whole input, and ends are
 * exclusive. Peers are the rows of a partition that its order does not tell apart.
 */
final class Places {
  final Batch page;
  final int firstRow;
  final int[] partitionStart;
  final int[] partitionEnd;
  final int[] peersStart;
  final int[] peersEnd;

  /** How many groups of peers come before the row's own in its partition. */
  final int[] peerGroup;

  Places(Batch page, int firstRow) {
    this.page = page;
    this.firstRow = firstRow;
    partitionStart = new int[page.size()];
    partitionEnd = new int[page.size()];
    peersStart = new int[page.size()];
    peersEnd = new int[page.size()];
    peerGroup = new int[page.size()];
  }

  int size() {
    return page.size();
  }
}
