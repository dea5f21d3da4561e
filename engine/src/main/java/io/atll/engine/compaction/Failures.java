package io.atll.engine.compaction;

import io.atll.engine.api.StorageException;
import io.atll.engine.telemetry.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Background work that went wrong. A slot whose task failed rests before it is tried again, longer
 * each time, while the other slots go on.
 */
final class Failures {
  private static final long FIRST_REST_NANOS = 100_000_000L;
  private static final long LONGEST_REST_NANOS = 10_000_000_000L;

  private final Clock clock;
  private final Map<Long, Rest> resting = new HashMap<>();
  private Status.@Nullable Failure last;

  private record Rest(StorageException cause, long since, long nanos) {}

  Failures(Clock clock) {
    this.clock = clock;
  }

  /** Notes a failure that belongs to no slot. */
  synchronized void record(Throwable thrown) {
    String message = asStorageException(thrown).getMessage();
    if (last == null || !last.message().equals(message)) {
      last = new Status.Failure(clock.now(), String.valueOf(message));
      LoggerFactory.getLogger(Failures.class).warn("Background work failed", thrown);
    }
  }

  synchronized void record(long slotId, Throwable thrown) {
    record(thrown);
    Rest before = resting.get(slotId);
    long nanos = before == null ? FIRST_REST_NANOS : Math.min(LONGEST_REST_NANOS, before.nanos * 2);
    resting.put(slotId, new Rest(asStorageException(thrown), clock.nanos(), nanos));
  }

  synchronized void clear(long slotId) {
    resting.remove(slotId);
  }

  /** Forgets the slots that no longer have work due. */
  synchronized void retain(Set<Long> slotIds) {
    resting.keySet().retainAll(slotIds);
  }

  /** Lets every slot be tried again at once. */
  synchronized void forgive() {
    resting.clear();
  }

  synchronized boolean isResting(long slotId) {
    Rest rest = resting.get(slotId);
    return rest != null && clock.nanos() - rest.since < rest.nanos;
  }

  /** Why some slot's latest task failed, if any did. */
  synchronized @Nullable StorageException standing() {
    return resting.values().stream().map(Rest::cause).findAny().orElse(null);
  }

  synchronized Status.@Nullable Failure last() {
    return last;
  }

  private static StorageException asStorageException(Throwable thrown) {
    return thrown instanceof StorageException storage
        ? storage
        : new StorageException(StorageException.Reason.IO, thrown.toString(), thrown);
  }
}
