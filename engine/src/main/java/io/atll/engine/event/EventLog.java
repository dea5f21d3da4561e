package io.atll.engine.event;

import io.atll.engine.telemetry.Ring;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps the latest {@value #CAPACITY} events of each kind, and passes every event to listeners. */
public final class EventLog {
  public static final int CAPACITY = 2048;

  private final Map<Class<?>, Ring<Event>> rings = new ConcurrentHashMap<>();
  private final List<EventListener> listeners = new CopyOnWriteArrayList<>();

  public void addListener(EventListener listener) {
    listeners.add(listener);
  }

  public void removeListener(EventListener listener) {
    listeners.remove(listener);
  }

  public void publish(Event event) {
    ring(event.getClass()).add(event);
    for (EventListener listener : listeners) {
      try {
        listener.onEvent(event);
      } catch (RuntimeException e) {
        LoggerFactory.getLogger(EventLog.class).warn("An event listener failed", e);
      }
    }
  }

  /** The events of one kind, oldest first. */
  public <E extends Event> List<E> recent(Class<E> kind) {
    return ring(kind).toList().stream().map(kind::cast).toList();
  }

  public <E extends Event> @Nullable E latest(Class<E> kind) {
    return kind.cast(ring(kind).newest());
  }

  private Ring<Event> ring(Class<?> kind) {
    return rings.computeIfAbsent(kind, unused -> new Ring<>(CAPACITY));
  }
}
