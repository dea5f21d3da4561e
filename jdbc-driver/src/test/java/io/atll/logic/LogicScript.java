package io.atll.logic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;

/** Reads the records of one sqllogictest file, following its conditions as {@code postgresql}. */
final class LogicScript implements Closeable {
  private static final String ENGINE = "postgresql";

  /**
   * A statement or a query.
   *
   * @param header the words of its first line: {@code statement ok}, {@code query III rowsort}
   * @param results one value a line, or one line with their number and hash
   */
  record Entry(int line, List<String> header, String sql, List<String> results) {
    boolean isQuery() {
      return header.get(0).equals("query");
    }
  }

  private final BufferedReader reader;
  private int line;

  LogicScript(String name) {
    reader =
        new BufferedReader(
            new InputStreamReader(getClass().getResourceAsStream("/test/" + name), ISO_8859_1));
  }

  /** The next record that applies, or null at the end. */
  Entry next() throws IOException {
    boolean applies = true;
    for (String text = readLine(); text != null; text = readLine()) {
      List<String> words = List.of(text.split(" ", -1));
      switch (words.get(0)) {
        case "skipif" -> applies &= !words.get(1).equals(ENGINE);
        case "onlyif" -> applies &= words.get(1).equals(ENGINE);
        case "halt" -> {
          if (applies) {
            return null;
          }
          applies = true;
        }
        case "statement", "query" -> {
          Entry entry = body(words);
          if (applies) {
            return entry;
          }
          applies = true;
        }
        default -> {}
      }
    }
    return null;
  }

  private Entry body(List<String> header) throws IOException {
    int start = line;
    List<String> sql = new ArrayList<>();
    List<String> results = new ArrayList<>();
    List<String> part = sql;
    for (String text = readLine(); text != null && !text.isEmpty(); text = readLine()) {
      if (text.equals("----")) {
        part = results;
      } else {
        part.add(text);
      }
    }
    return new Entry(start, header, String.join("\n", sql), results);
  }

  private String readLine() throws IOException {
    line++;
    return reader.readLine();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
