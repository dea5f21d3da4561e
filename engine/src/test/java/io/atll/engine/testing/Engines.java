package io.atll.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.engine.Engine;
import io.atll.engine.EngineConfig;
import io.atll.engine.WriteBatch;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.api.StorageException;
import io.atll.engine.file.FileSystem;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Short ways to open an engine, fill it, and expect it to refuse. */
public final class Engines {
  private Engines() {}

  /** Opens an engine with no threads; options are given as {@code name=value}. */
  public static Engine open(FileSystem files, String... options) {
    return Engine.open(EngineConfig.of(files, OpenMode.CREATE, options(options)).deterministic(1));
  }

  public static Map<String, String> options(String... options) {
    Map<String, String> map = new HashMap<>();
    for (String option : options) {
      map.put(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
    }
    return map;
  }

  /** Gives each key of a range a value, in one unsynced commit. */
  public static void put(Engine engine, int from, int to, String value) {
    WriteBatch batch = new WriteBatch();
    for (int i = from; i < to; i++) {
      batch.put(Keys.key(i), Keys.bytes(value));
    }
    engine.write(batch, false);
  }

  public static String get(Engine engine, int key) {
    return Keys.text(engine.get(Keys.key(key)));
  }

  public static void stage(Engine engine, Consumer<StagedWrites> changes) {
    try (StagedWrites writes = engine.stage()) {
      changes.accept(writes);
      writes.commit(false);
    }
  }

  public static AbstractThrowableAssert<?, ?> assertFails(
      StorageException.Reason reason, ThrowingCallable call) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            StorageException.class,
            e -> assertThat(e.reason()).as(e.getMessage()).isEqualTo(reason));
  }
}
