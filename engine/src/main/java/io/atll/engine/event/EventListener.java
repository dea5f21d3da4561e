package io.atll.engine.event;

/**
 * Hears events as they happen, on the engine's own threads or a writer's. It must return quickly
 * and must not write to the engine. Whatever it throws is logged and goes no further.
 */
@FunctionalInterface
public interface EventListener {
  void onEvent(Event event);
}
