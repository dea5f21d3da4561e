package io.atll.sql.exec;

import io.atll.engine.api.ReadCounters;
import io.atll.sql.expression.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Draws steps as a tree of text, with what a {@link Profile} counted for each. */
public final class Explain {
  private static final int MOST_LISTED = 8;

  private final @Nullable Profile profile;
  private final List<String> lines = new ArrayList<>();

  private Explain(@Nullable Profile profile) {
    this.profile = profile;
  }

  /** The names of some columns, with commas. */
  public static String list(List<Integer> columns, List<String> names) {
    return String.join(", ", Columns.pick(names, columns));
  }

  /** Expressions with commas, cut short if they are many. */
  public static String expressions(List<Expression> expressions, List<String> names) {
    StringJoiner text = new StringJoiner(", ");
    expressions.stream().limit(MOST_LISTED).forEach(each -> text.add(each.describe(names)));
    int more = expressions.size() - MOST_LISTED;
    return more > 0 ? text + " and " + number(more) + " more" : text.toString();
  }

  /** As in "1 row" and "1,200 rows". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static List<String> lines(List<Step> roots, @Nullable Profile profile) {
    Explain explain = new Explain(profile);
    roots.forEach(root -> explain.draw(root, "", ""));
    return explain.lines;
  }

  static String milliseconds(long nanos) {
    return String.format(Locale.ROOT, "%,.2f ms", nanos / 1e6);
  }

  static String kilobytes(long bytes) {
    return number((bytes + 1023) / 1024) + " KB";
  }

  private static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  private void draw(Step step, String branch, String indent) {
    if (step.isHidden()) {
      draw(step.inputs().get(0), branch, indent);
      return;
    }
    lines.add(branch + step.describe() + figures(step));
    List<? extends Step> inputs = step.inputs();
    for (int i = 0; i < inputs.size(); i++) {
      boolean last = i == inputs.size() - 1;
      draw(inputs.get(i), indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "));
    }
  }

  private String figures(Step step) {
    if (!(step instanceof PlanNode node)) {
      return "";
    }
    StringJoiner text = new StringJoiner(" ", "  (", ")").setEmptyValue("");
    if (!Double.isNaN(node.estimatedRows())) {
      text.add("estimate=" + Math.round(node.estimatedRows()));
    }
    if (profile == null) {
      return text.toString();
    }
    Profile.Counts counts = profile.of(step);
    long runs = counts.runs;
    if (runs == 0) {
      return text.add("never run").toString();
    }
    text.add("rows=" + counts.rows);
    if (counts.sieved > 0) {
      text.add("sieved=" + counts.sieved);
    }
    if (runs > 1) {
      text.add("loops=" + runs);
    }
    if (node.readsTable()) {
      ReadCounters reads = counts.reads;
      text.add("slots=" + reads.slots() + " runs=" + reads.runs() + " blocks=" + reads.blocks());
    }
    return text.add(milliseconds(counts.nanos)).toString();
  }
}
