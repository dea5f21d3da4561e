package io.atll.sql.parse;

import io.atll.sql.parse.generated.Grammar;
import io.atll.sql.parse.generated.GrammarConstants;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The grammar's words, in an open-addressed table that is probed without making a string. */
final class Keywords {
  static final List<String> RESERVED = List.of(Grammar.RESERVED.split(" "));

  private static final int SLOTS = 1024;
  private static final @Nullable String[] WORDS = new String[SLOTS];
  private static final int[] KINDS = new int[SLOTS];
  private static final BitSet RESERVED_KINDS = new BitSet();
  private static final BitSet NAME_KINDS = new BitSet();

  static {
    List<String> tokens = List.of(GrammarConstants.tokenImage);
    for (String word : RESERVED) {
      // DEFAULT is JavaCC's own word.
      int kind = word.equals("DEFAULT") ? GrammarConstants.DEFAULT_ : kindOf(word, tokens);
      add(word, kind, RESERVED_KINDS);
    }
    for (String word : List.of(Grammar.NON_RESERVED.split(" "))) {
      add(word, kindOf(word, tokens), NAME_KINDS);
    }
    NAME_KINDS.set(GrammarConstants.IDENTIFIER);
    NAME_KINDS.set(GrammarConstants.QUOTED_IDENTIFIER);
  }

  private Keywords() {}

  /** The kind of token of the word between two offsets. */
  static int kindOf(String sql, int start, int end) {
    for (int slot = slotOf(sql, start, end); ; slot = (slot + 1) % SLOTS) {
      String word = WORDS[slot];
      if (word == null) {
        return GrammarConstants.IDENTIFIER;
      } else if (word.length() == end - start && matches(word, sql, start)) {
        return KINDS[slot];
      }
    }
  }

  private static int kindOf(String word, List<String> tokens) {
    return tokens.indexOf("<" + word + ">");
  }

  static boolean isReserved(int kind) {
    return RESERVED_KINDS.get(kind);
  }

  /** Whether a token of this kind can be a name. */
  static boolean isName(int kind) {
    return NAME_KINDS.get(kind);
  }

  private static void add(String word, int kind, BitSet kinds) {
    int slot = slotOf(word, 0, word.length());
    while (WORDS[slot] != null) {
      slot = (slot + 1) % SLOTS;
    }
    WORDS[slot] = word;
    KINDS[slot] = kind;
    kinds.set(kind);
  }

  private static int slotOf(String text, int start, int end) {
    int first = text.charAt(start) | ' ';
    int last = text.charAt(end - 1) | ' ';
    return ((first * 37 + last) * 11 + end - start) & (SLOTS - 1);
  }

  private static boolean matches(String word, String sql, int start) {
    for (int i = 0; i < word.length(); i++) {
      if ((word.charAt(i) | ' ') != (sql.charAt(start + i) | ' ')) {
        return false;
      }
    }
    return true;
  }
}
