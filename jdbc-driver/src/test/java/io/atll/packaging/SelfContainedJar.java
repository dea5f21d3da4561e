package io.atll.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Driver;

/** The jar that the build has packaged. */
final class SelfContainedJar {
  static final Path PATH = Path.of("target", "atll-jdbc-all.jar").toAbsolutePath();

  private SelfContainedJar() {}

  /** A loader over the jar alone, as a tool makes for a driver. */
  static URLClassLoader loader(ClassLoader parent) throws IOException {
    assertThat(PATH).isRegularFile();
    return new URLClassLoader(new URL[] {PATH.toUri().toURL()}, parent);
  }

  static Driver driver(ClassLoader loader) throws ReflectiveOperationException {
    Class<? extends Driver> type =
        loader.loadClass("io.atll.jdbc.AtllDriver").asSubclass(Driver.class);
    assertThat(type.getClassLoader()).isSameAs(loader);
    return type.getConstructor().newInstance();
  }
}
