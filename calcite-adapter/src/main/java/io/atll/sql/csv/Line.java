package io.atll.sql.csv;

import java.util.List;

/**
 * One record of a file.
 *
 * @param number the line that it starts on, from 1
 */
record Line(long number, List<Cell> cells) {
  /** A field. Spaces around one with no quotes are not part of it. */
  record Cell(String text, boolean quoted) {}

  private static final Cell MISSING = new Cell("", false);

  Cell cell(int index) {
    return index < cells.size() ? cells.get(index) : MISSING;
  }

  String text(int index) {
    return Spaces.trim(cell(index).text());
  }

  /** How many cells hold something. */
  int filled() {
    return (int) cells.stream().filter(cell -> !cell.text().isEmpty()).count();
  }

  /** The number of cells up to the last one that holds something. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).text().isEmpty()) {
      width--;
    }
    return width;
  }

  /** Whether it is an empty row. One that mixes "" with missing cells says more than that. */
  boolean isBlank() {
    return width() == 0
        && (cells.stream().noneMatch(Cell::quoted)
            || (cells.size() > 1 && cells.stream().allMatch(Cell::quoted)));
  }
}
