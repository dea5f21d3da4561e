package io.atll.sql.plan.physical;

import io.atll.sql.exec.Operator;
import io.atll.sql.exec.Sieve;
import io.atll.sql.vector.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An operator that is chosen when its first rows are asked for, since opening may do no work. */
final class Deferred implements Operator {
  private final Supplier<Operator> choice;
  private final List<Sieve> sieves = new ArrayList<>();
  private @Nullable Operator chosen;

  Deferred(Supplier<Operator> choice) {
    this.choice = choice;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    return chosen().next(wanted);
  }

  @Override
  public @Nullable Parts split() {
    return chosen().split();
  }

  @Override
  public void sieve(Sieve sieve) {
    sieves.add(sieve);
  }

  @Override
  public void close() {
    if (chosen != null) {
      chosen.close();
    }
  }

  private Operator chosen() {
    if (chosen == null) {
      chosen = choice.get();
      sieves.forEach(chosen::sieve);
    }
    return chosen;
  }
}
