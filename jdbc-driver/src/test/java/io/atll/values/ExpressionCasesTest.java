package io.atll.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.atll.sql.function.Functions;
import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Runs the {@code .cases} files beside this class. A line is a select list, an arrow, and either
 * the row that it gives or {@code !} and the start of an SQLState.
 */
class ExpressionCasesTest {
  private static final String ARROW = "  =>  ";
  private static final List<String> CASES =
      Stream.of("types", "operators", "text", "numbers", "dates", "json")
          .flatMap(ExpressionCasesTest::lines)
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .toList();

  /** The functions that the parser calls for operators. */
  private static final Set<String> OPERATORS =
      Set.of("similar_to", "glob_match", "json_get", "json_get_text", "shift_left", "shift_right");

  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();

  @TestFactory
  Stream<DynamicTest> cases() {
    return CASES.stream().map(line -> dynamicTest(line, () -> check(line)));
  }

  @Test
  void everyFunctionHasACase() {
    String cases = String.join("\n", CASES);
    assertThat(functions().filter(name -> !mentions(cases, name))).isEmpty();
  }

  @Test
  void everyFunctionIsInTheManual() throws IOException {
    String manual = Files.readString(Path.of("../docs/functions.md")).toLowerCase(Locale.ROOT);
    assertThat(functions().filter(name -> !mentions(manual, name))).isEmpty();
  }

  private void check(String line) {
    String sql = "select " + line.substring(0, line.indexOf(ARROW));
    String expected = line.substring(line.indexOf(ARROW) + ARROW.length());
    if (expected.startsWith("! ")) {
      db.assertFails(expected.substring(2), sql);
    } else {
      assertThat(db.value(sql)).isEqualTo(expected);
    }
  }

  private static Stream<String> functions() {
    return Arrays.stream(Functions.Category.values())
        .flatMap(category -> Functions.names(category).stream())
        .filter(name -> !OPERATORS.contains(name));
  }

  private static boolean mentions(String text, String word) {
    return Pattern.compile("\\b" + word + "\\b").matcher(text).find();
  }

  private static Stream<String> lines(String name) {
    try (InputStream in = ExpressionCasesTest.class.getResourceAsStream(name + ".cases")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
