package io.atll.cases;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads a {@code .cases} file. Each case starts on an empty database.
 *
 * <pre>
 * case NAME
 * &gt; SQL          succeeds
 * ? SQL          returns exactly the rows below it
 * : a|b          the column labels (optional)
 * = 1|NULL       a row, as getString gives it; numbers compare by value
 * ! STATE SQL    fails with an SQLState that starts with STATE
 * ~ text         the message contains this (optional)
 * </pre>
 *
 * <p>An indented line continues the SQL above it, and a line that starts with # is a comment.
 */
final class CaseFile {
  record Case(String name, List<Step> steps) {}

  /** A line that runs SQL, and the lines below it that say what to expect. */
  record Step(String place, char kind, String text, List<String> expectations) {
    String sql() {
      return kind == '!' ? text.substring(text.indexOf(' ') + 1) : text;
    }

    List<String> expected(char marker) {
      return expectations.stream()
          .filter(line -> line.charAt(0) == marker)
          .map(line -> line.substring(Math.min(2, line.length())))
          .toList();
    }
  }

  private CaseFile() {}

  /** The cases of every file in {@code src/test/resources/cases}. */
  static List<Case> readAll() throws IOException {
    List<Case> cases = new ArrayList<>();
    Path directory = Path.of(URI.create(CaseFile.class.getResource("/cases").toString()));
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.sorted().toList()) {
        cases.addAll(read(file));
      }
    }
    return cases;
  }

  private static List<Case> read(Path file) throws IOException {
    List<Case> cases = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      char kind = line.charAt(0);
      char above = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).kind();
      if (line.startsWith("case ")) {
        steps = new ArrayList<>();
        cases.add(new Case(file.getFileName() + ": " + line.substring(5), steps));
      } else if (!cases.isEmpty() && ">?!".indexOf(kind) >= 0) {
        String place = file.getFileName() + ":" + (i + 1);
        StringBuilder text = new StringBuilder(line.substring(2));
        while (i + 1 < lines.size() && lines.get(i + 1).startsWith(" ")) {
          text.append('\n').append(lines.get(++i));
        }
        steps.add(new Step(place, kind, text.toString(), new ArrayList<>()));
      } else if ((above == '?' && (kind == '=' || kind == ':')) || (above == '!' && kind == '~')) {
        steps.get(steps.size() - 1).expectations().add(line);
      } else {
        throw new IOException(file + ":" + (i + 1) + ": cannot read: " + line);
      }
    }
    return cases;
  }
}
