package io.atll.shell;

/**
 * One SQL statement or one dot command, and where it stands in its script.
 *
 * @param text without the closing semicolon
 * @param file empty if the script is not a file
 * @param line of the first character, from 1, and {@code column} likewise
 */
record Piece(String text, String file, int line, int column) {
  boolean isCommand() {
    return text.startsWith(".");
  }
}
