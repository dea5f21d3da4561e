package io.atll.sql.plan.join;

import static java.util.Objects.requireNonNull;

import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.cost.Estimates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap tree for a graph: the best of all connected ones, bushy included, if the graph is
 * small, and otherwise one built by always taking the join with the smallest result.
 */
public final class JoinSearch {
  /** The exhaustive search looks at 3^n pairs of sets. */
  private static final int MOST_MEMBERS_TO_EXHAUST = 8;

  /** Prices the reading of one member for one left row. */
  @FunctionalInterface
  public interface Probes {
    /** Infinite if knowing the left row does not help, unless the member is lateral. */
    double cost(int member, Step step, boolean lateral);
  }

  private final JoinGraph graph;
  private final JoinSizes sizes;
  private final List<JoinTree> leaves;
  private final Probes probes;
  private final Map<Long, Double> rowsBySet = new HashMap<>();

  public JoinSearch(JoinGraph graph, Estimates estimates, List<JoinTree> leaves, Probes probes) {
    this.graph = graph;
    this.sizes = new JoinSizes(graph, estimates);
    this.leaves = leaves;
    this.probes = probes;
  }

  public JoinTree cheapest() {
    JoinTree best = leaves.size() <= MOST_MEMBERS_TO_EXHAUST ? exhaust() : null;
    return best != null ? best : greedy();
  }

  /** Joins the members as they were written. */
  public JoinTree asWritten() {
    JoinTree tree = leaves.get(0);
    for (JoinTree leaf : leaves.subList(1, leaves.size())) {
      tree = requireNonNull(join(tree, leaf, true, false));
    }
    return tree;
  }

  /**
   * Starts from one member and probes all the others, which keeps its order and gives the first
   * rows at once. Null if some member cannot be probed.
   */
  public @Nullable JoinTree pipeline(int start) {
    JoinTree tree = leaves.get(start);
    for (int joined = 1; tree != null && joined < leaves.size(); joined++) {
      JoinTree next = null;
      for (JoinTree leaf : leaves) {
        JoinTree pair =
            (leaf.members() & tree.members()) == 0 ? join(tree, leaf, false, true) : null;
        next = isSmaller(pair, next) ? pair : next;
      }
      tree = next;
    }
    return tree;
  }

  private @Nullable JoinTree exhaust() {
    @Nullable JoinTree[] best = new JoinTree[1 << leaves.size()];
    leaves.forEach(leaf -> best[(int) leaf.members()] = leaf);
    for (int set = 3; set < best.length; set++) {
      for (int part = (set - 1) & set; part > 0; part = (part - 1) & set) {
        JoinTree left = best[part];
        JoinTree right = best[set ^ part];
        JoinTree rival = best[set];
        if (left == null || right == null || !isWorthTrying(left, right, rival)) {
          continue;
        }
        JoinTree pair = join(left, right, false, false);
        if (pair != null && (rival == null || pair.cost() < rival.cost())) {
          best[set] = pair;
        }
      }
    }
    return best[best.length - 1];
  }

  /** Only a leaf can be probed, and a hash join is the same from either side. */
  private static boolean isWorthTrying(JoinTree left, JoinTree right, @Nullable JoinTree rival) {
    boolean leaf = right instanceof JoinTree.Leaf;
    double least = left.cost() + (leaf ? 0 : right.cost());
    return (leaf || (left instanceof JoinTree.Pair && left.members() < right.members()))
        && (rival == null || least < rival.cost());
  }

  private JoinTree greedy() {
    List<JoinTree> forest = new ArrayList<>();
    List<JoinTree> pairs = new ArrayList<>();
    for (JoinTree leaf : leaves) {
      plant(leaf, forest, pairs, false);
    }
    while (forest.size() > 1) {
      List<JoinTree> choices = pairs;
      if (pairs.isEmpty()) {
        choices = new ArrayList<>();
        List<JoinTree> again = new ArrayList<>();
        for (JoinTree tree : forest) {
          plant(tree, again, choices, true);
        }
      }
      JoinTree best = choices.get(0);
      for (JoinTree choice : choices) {
        best = isSmaller(choice, best) ? choice : best;
      }
      long taken = best.members();
      forest.removeIf(tree -> (tree.members() & taken) != 0);
      pairs.removeIf(pair -> (pair.members() & taken) != 0);
      plant(best, forest, pairs, false);
    }
    return forest.get(0);
  }

  /** Adds a tree to the forest, and its joins with the trees already there to the pairs. */
  private void plant(JoinTree tree, List<JoinTree> forest, List<JoinTree> pairs, boolean cross) {
    for (JoinTree other : forest) {
      JoinTree one = join(other, tree, cross, false);
      JoinTree two = join(tree, other, cross, false);
      JoinTree cheaper = one == null || (two != null && two.cost() < one.cost()) ? two : one;
      if (cheaper != null) {
        pairs.add(cheaper);
      }
    }
    forest.add(tree);
  }

  private static boolean isSmaller(@Nullable JoinTree tree, @Nullable JoinTree rival) {
    return tree != null
        && (rival == null
            || tree.rows() < rival.rows()
            || (tree.rows() == rival.rows() && addedCost(tree) < addedCost(rival)));
  }

  private static double addedCost(JoinTree tree) {
    return tree instanceof JoinTree.Pair pair && pair.left() instanceof JoinTree.Pair
        ? tree.cost() - pair.left().cost()
        : tree.cost();
  }

  /**
   * The cheapest way to join two trees on these sides, or null if there is none.
   *
   * @param cross whether they may have no condition between them
   */
  private @Nullable JoinTree join(JoinTree left, JoinTree right, boolean cross, boolean probeOnly) {
    long first = left.members();
    long second = right.members();
    if (!graph.canJoin(first, second)
        || !(cross || graph.areNeighbours(first, second) || graph.isDependent(second))) {
      return null;
    }
    Step step = graph.step(first, second);
    if (!cross && step.matching().isEmpty() && !graph.isDependent(second)) {
      return null;
    }
    double rows = rowsBySet.computeIfAbsent(first | second, set -> sizes.rows(left, right, step));
    boolean lateral = graph.isLateral(second);
    JoinTree.Method method = JoinTree.Method.PROBE;
    double cost =
        right instanceof JoinTree.Leaf leaf
            ? left.rows() * probes.cost(leaf.member(), step, lateral)
            : Double.POSITIVE_INFINITY;
    if (!probeOnly && !lateral) {
      boolean holdLeft = left.rows() < right.rows();
      // Of two mirror images, the one that holds the left wins, as it can fall back on probing.
      double hashed = right.cost() + hashCost(left.rows(), right.rows(), step) + (holdLeft ? 0 : 1);
      if (hashed <= cost) {
        cost = hashed;
        method = holdLeft ? JoinTree.Method.HASH_LEFT : JoinTree.Method.HASH_RIGHT;
      }
    } else if (!lateral && Double.isInfinite(cost)) {
      return null;
    }
    cost += left.cost() + rows * Costs.JOINED_ROW;
    return new JoinTree.Pair(left, right, method, step, first | second, rows, cost);
  }

  private static double hashCost(double left, double right, Step step) {
    return Math.min(left, right) * Costs.HASH_BUILD
        + (step.keys().isEmpty()
            ? left * right * Costs.HASH_PROBE
            : Costs.probe(Math.max(left, right)));
  }
}
