package io.atll.jdbc.value;

import io.atll.jdbc.error.Errors;
import java.sql.SQLException;

/** What the two kinds of large object share: positions that count from 1, and being freed. */
abstract class Lob {
  private boolean freed;

  /** The length in bytes or characters. */
  abstract int size();

  public final long length() throws SQLException {
    checkNotFreed();
    return size();
  }

  public final void free() {
    freed = true;
  }

  /** The offset of a position, which may be just past the end. */
  final int offset(long position) throws SQLException {
    if (position < 1 || position > length() + 1) {
      throw Errors.invalidArgument(
          "Position " + position + " is outside a value of length " + length());
    }
    return (int) position - 1;
  }

  /** Where {@code count} units from a position end, or the value's end if that comes first. */
  final int clippedEnd(long position, long count) throws SQLException {
    int start = offset(position);
    Errors.requireNotNegative(count, "length");
    return start + (int) Math.min(count, size() - start);
  }

  /** Where {@code count} units from a position end. They must all be there. */
  final int exactEnd(long position, long count) throws SQLException {
    int start = offset(position);
    checkRange(start, count, size());
    return start + (int) count;
  }

  /** The offset at which a search from a position starts. */
  final int searchOffset(long position) throws SQLException {
    return offset(Math.min(position, length() + 1));
  }

  static void checkRange(int offset, long count, int size) throws SQLException {
    if (offset < 0 || count < 0 || count > size - offset) {
      throw Errors.invalidArgument(
          "A length of " + count + " from offset " + offset + " does not fit in " + size);
    }
  }

  final void checkNotFreed() throws SQLException {
    if (freed) {
      throw Errors.wrongState("The large object has been freed");
    }
  }
}
