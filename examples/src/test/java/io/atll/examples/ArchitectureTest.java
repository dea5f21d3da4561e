package io.atll.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.atll.engine.Engine;
import io.atll.jdbc.AtllDriver;
import io.atll.shell.Main;
import io.atll.sql.session.Session;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/**
 * Keeps the shape that docs/architecture.md describes. It sits in the module that sees the rest.
 */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrls(
              Stream.of(Engine.class, Session.class, AtllDriver.class, Main.class, Ledger.class)
                  .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                  .toList());

  private static final String GENERATED = ".generated";

  /** Lowest first. */
  private static final List<String> SQL_LAYERS =
      List.of(
          "error",
          "type",
          "vector",
          "spill",
          "row",
          "catalog",
          "transaction",
          "expression",
          "function",
          "table",
          "exec",
          "dialect",
          "parse",
          "bind",
          "plan",
          "ddl",
          "information",
          "sys",
          "csv",
          "session");

  @Test
  void packagesFormNoCycle() {
    slices().assignedFrom(new Packages()).should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void modulesDependOneWay() {
    checkLayers("io.atll.", List.of("engine", "sql", "jdbc", "shell", "examples"));
  }

  @Test
  void sqlPackagesUseOnlyThoseBelow() {
    checkLayers("io.atll.sql.", SQL_LAYERS);
    classes()
        .that()
        .resideInAPackage("io.atll.sql..")
        .should()
        .resideInAnyPackage(patterns("io.atll.sql.", SQL_LAYERS))
        .check(PRODUCT);
  }

  @Test
  void shellAndExamplesArePlainJdbcClients() {
    noClasses()
        .that()
        .resideInAnyPackage("io.atll.shell..", "io.atll.examples..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.atll.engine..", "io.atll.sql..", "io.atll.jdbc..")
        .check(PRODUCT);
  }

  @Test
  void executionKnowsNothingOfCalcite() {
    noClasses()
        .that()
        .resideInAnyPackage(
            patterns("io.atll.sql.", SQL_LAYERS.subList(0, SQL_LAYERS.indexOf("dialect"))))
        .or()
        .resideInAnyPackage("io.atll.engine..", "io.atll.jdbc..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.calcite.rel..", "org.apache.calcite.rex..", "org.apache.calcite.sql..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageDeclaresItsNullness() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .filteredOn(found -> !found.getName().endsWith(GENERATED))
        .isNotEmpty()
        .filteredOn(found -> !found.isAnnotatedWith(NullMarked.class))
        .isEmpty();
  }

  private static void checkLayers(String prefix, List<String> lowestFirst) {
    for (int i = 0; i < lowestFirst.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(prefix + lowestFirst.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(patterns(prefix, lowestFirst.subList(i + 1, lowestFirst.size())))
          .check(PRODUCT);
    }
  }

  private static String[] patterns(String prefix, List<String> names) {
    return names.stream().map(name -> prefix + name + "..").toArray(String[]::new);
  }

  /**
   * Each package is a slice, except that the generated parser is one with the package it serves.
   */
  private static final class Packages implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      String name = type.getPackageName();
      return name.startsWith("io.atll.")
          ? SliceIdentifier.of(name.replace(GENERATED, ""))
          : SliceIdentifier.ignore();
    }

    @Override
    public String getDescription() {
      return "packages";
    }
  }
}
