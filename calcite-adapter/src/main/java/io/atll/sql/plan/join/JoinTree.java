package io.atll.sql.plan.join;

/** A way to join some members of a graph, with its estimates. */
public sealed interface JoinTree {
  /** The members, a bit for each. */
  long members();

  double rows();

  double cost();

  /** One member by itself. */
  record Leaf(int member, double rows, double cost) implements JoinTree {
    @Override
    public long members() {
      return 1L << member;
    }
  }

  /** Two trees joined. Unless the join is inner, the right one is a leaf. */
  record Pair(
      JoinTree left,
      JoinTree right,
      Method method,
      Step step,
      long members,
      double rows,
      double cost)
      implements JoinTree {}

  /** How matches are found. */
  enum Method {
    /** In a hash table of the right rows. */
    HASH_RIGHT,
    /** In a hash table of the left rows. */
    HASH_LEFT,
    /** By reading the right member again for each left row, with that row's values known. */
    PROBE
  }
}
