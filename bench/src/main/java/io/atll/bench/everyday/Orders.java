package io.atll.bench.everyday;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.SplittableRandom;

/** The rows, each a function of its number, so that every contender gets the same ones. */
final class Orders {
  static final String COLUMNS = "id, customer, amount, note";

  private static final int ORDERS_PER_CUSTOMER = 10;
  private static final int NOTE_LENGTH = 100;
  private static final int VOCABULARY = 2000;
  private static final int TEXT_LENGTH = 1 << 24;

  /** Made-up words of 2 to 9 letters, drawn with the Zipf frequencies of real ones. */
  private final String text = words(new SplittableRandom(1));

  private final long customers;

  Orders(long rows) {
    this.customers = Math.max(1, rows / ORDERS_PER_CUSTOMER);
  }

  /** Scatters row numbers over 63 bits, with no two alike. */
  static long id(long row) {
    long mixed = (row + 1) * 0x9E3779B97F4A7C15L & Long.MAX_VALUE;
    mixed ^= mixed >>> 31;
    return mixed * 0xBF58476D1CE4E5B9L & Long.MAX_VALUE;
  }

  /** Picks one of every fifth row four times in five, and otherwise one of the rest. */
  static long skewed(SplittableRandom random, long rows) {
    long group = random.nextLong(rows / 5) * 5;
    return random.nextInt(5) < 4 ? group : group + 1 + random.nextInt(4);
  }

  int customer(long row) {
    return (int) ((id(row) >>> 8) % customers);
  }

  String note(long seed) {
    int start = text.indexOf(' ', (int) (id(seed) >>> 16) & (TEXT_LENGTH - 1)) + 1;
    return text.substring(start, text.indexOf(' ', start + NOTE_LENGTH - 3));
  }

  /** Sets the parameters of an insert of {@link #COLUMNS}. */
  void bind(PreparedStatement insert, long id, long row) throws SQLException {
    insert.setLong(1, id);
    insert.setInt(2, customer(row));
    insert.setLong(3, (id(row) >>> 24) % 1_000_000);
    insert.setString(4, note(row));
  }

  private static String words(SplittableRandom random) {
    String[] words = new String[VOCABULARY];
    for (int i = 0; i < words.length; i++) {
      int[] letters = random.ints(random.nextInt(2, 10), 'a', 'z' + 1).toArray();
      words[i] = new String(letters, 0, letters.length);
    }
    StringBuilder text = new StringBuilder();
    while (text.length() < TEXT_LENGTH + 2 * NOTE_LENGTH) {
      text.append(words[(int) Math.pow(VOCABULARY, random.nextDouble()) - 1]).append(' ');
    }
    return text.toString();
  }
}
