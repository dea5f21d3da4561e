package io.atll.sql.vector;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows drawn from a batch, with a few from another among them. */
public final class Interleaved extends Batch {
  private final Batch many;
  private final Batch few;
  private final int[] order;

  /** Takes, for each row, its position among the many or the complement of that among the few. */
  public Interleaved(Batch many, Batch few, int[] order) {
    super(order.length, many.width(), many.storedBytes() + few.storedBytes());
    this.many = many;
    this.few = few;
    this.order = order;
  }

  @Override
  protected Vector load(int column, int @Nullable [] positions, int count) {
    int[] places = positions == null ? order : Selection.compose(order, positions, count);
    int[] inMany = new int[count];
    int[] ofFew = split(places, inMany);
    Vector most = many.part(column, inMany, count);
    if (ofFew.length == 0) {
      return most;
    }
    int[] inFew = new int[ofFew.length];
    Arrays.setAll(inFew, i -> ~places[ofFew[i]]);
    return patched(most, few.part(column, inFew, inFew.length), ofFew);
  }

  /** Copies the places among the many, and returns where the others are. */
  private static int[] split(int[] places, int[] inMany) {
    int[] others = new int[places.length];
    int count = 0;
    for (int i = 0; i < places.length; i++) {
      inMany[i] = Math.max(0, places[i]);
      others[count] = i;
      count += places[i] >>> 31;
    }
    return Selection.first(others, count);
  }

  /** A vector that was made for this call, with other values at some positions. */
  private static Vector patched(Vector most, Vector patches, int[] positions) {
    if (patches.nulls() == null && most.overwrite(positions, patches)) {
      boolean[] nulls = most.nulls();
      for (int i = 0; nulls != null && i < positions.length; i++) {
        nulls[positions[i]] = false;
      }
      return most;
    }

    int[] sources = Selection.range(0, most.size());
    for (int i = 0; i < positions.length; i++) {
      sources[positions[i]] = most.size() + i;
    }
    return Vector.concat(most.type(), List.of(most, patches)).gather(sources, sources.length);
  }
}
