package io.atll.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.ChildJvm;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelfContainedJarIT {
  @TempDir Path directory;

  @Test
  void holdsNothingThatCanClashAndKeepsTheNotices() throws Exception {
    try (JarFile jar = new JarFile(SelfContainedJar.PATH.toFile())) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName).toList();
      assertThat(files)
          .allMatch(name -> name.startsWith("io/atll/") || name.startsWith("META-INF/"))
          .noneMatch(name -> name.startsWith("META-INF/") && name.endsWith(".class"));
      assertThat(files)
          .filteredOn(name -> name.startsWith("META-INF/services/") && !name.contains("io.atll."))
          .containsExactlyInAnyOrder(
              "META-INF/services/java.sql.Driver",
              "META-INF/services/org.hibernate.engine.jdbc.dialect.spi.DialectResolver");
      assertThat(files)
          .contains(
              "META-INF/LICENSE",
              "META-INF/LICENSE.txt",
              "META-INF/NOTICE.txt",
              "META-INF/THIRD-PARTY.txt");
      assertThat(jar.getInputStream(jar.getEntry("META-INF/NOTICE")))
          .asString(UTF_8)
          .contains("Apache Calcite");
      assertThat(jar.getInputStream(jar.getEntry("META-INF/services/java.sql.Driver")))
          .asString(UTF_8)
          .isEqualToIgnoringWhitespace("io.atll.jdbc.AtllDriver");
    }
  }

  /** The jar keeps only parts of some libraries, and these classes name the most of them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "util.BuiltInMethod",
        "runtime.SqlFunctions",
        "rel.type.TimeFrames",
        "sql.type.JavaToSqlTypeConversionRules"
      })
  void calciteFindsTheClassesThatItNames(String name) throws Exception {
    try (URLClassLoader loader = SelfContainedJar.loader(ClassLoader.getPlatformClassLoader())) {
      assertThat(Class.forName("io.atll.shaded.calcite." + name, true, loader).getMethods())
          .isNotEmpty();
    }
  }

  @Test
  void runsAloneAndSilentlyFromAnywhere() throws Exception {
    Path jar = Files.copy(SelfContainedJar.PATH, directory.resolve("driver.jar"));
    Files.writeString(
        directory.resolve("Main.java"),
        """
        public class Main {
          public static void main(String[] arguments) throws Exception {
            var connection = java.sql.DriverManager.getConnection("jdbc:atll:shop");
            var rows = connection.createStatement().executeQuery(\"""
                create table t(id int primary key, doc text);
                insert into t values (1, '{"a": [5, 6]}');
                call sys.compact();
                select json_value(doc, '$.a[1]') from t natural join (select max(id) id from t) m\""");
            rows.next();
            System.out.print(rows.getString(1) + " " + connection.getMetaData().getDriverVersion());
          }
        }
        """);
    // The host's choice of a logging back end must not reach the bundled slf4j.
    List<String> arguments =
        List.of("-Dslf4j.provider=some.Provider", "-cp", jar.toString(), "Main.java");
    assertThat(ChildJvm.run(ChildJvm.java(arguments).directory(directory.toFile())))
        .isEqualTo(new ChildJvm.Outcome(0, "6 " + System.getProperty("atll.version")));
  }
}
