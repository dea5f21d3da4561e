package io.atll.engine.telemetry;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The most recent items of a series, up to a fixed number. Safe for many threads. */
public final class Ring<T> {
  private final int capacity;
  private final ArrayDeque<T> items = new ArrayDeque<>();

  public Ring(int capacity) {
    this.capacity = capacity;
  }

  public synchronized void add(T item) {
    if (items.size() == capacity) {
      items.removeFirst();
    }
    items.addLast(item);
  }

  /** A copy, oldest first. */
  public synchronized List<T> toList() {
    return List.copyOf(items);
  }

  public synchronized @Nullable T newest() {
    return items.peekLast();
  }
}
