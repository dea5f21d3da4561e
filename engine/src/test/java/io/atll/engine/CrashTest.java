package io.atll.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.CrashTrial.Workload;
import io.atll.engine.api.StorageException;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.fault.Fault;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A fault at each file operation of a workload; see {@link CrashTrial}. */
class CrashTest {
  private static final boolean LONG = Boolean.getBoolean("atll.long");

  @ParameterizedTest
  @EnumSource(Fault.class)
  void keepsEveryAcknowledgedCommit(Fault fault) {
    int points = 0;
    for (int seed = 0; points < (LONG ? 6000 : 90); seed++) {
      Workload workload = seed % 4 == 3 ? Workload.ALIGNED : Workload.MIXED;
      long operations = new CrashTrial(workload, seed, 0, () -> true).countOperations();
      Random sample = new Random(seed + 31L * fault.ordinal());
      for (long at = 0; at < operations; at += LONG ? 1 : 1 + sample.nextInt(60), points++) {
        try {
          new CrashTrial(workload, seed, points, () -> true).run(at, fault);
        } catch (RuntimeException | AssertionError e) {
          throw new AssertionError(
              "Workload %d, operation %d, crash %d".formatted(seed, at, points), e);
        }
      }
    }
    System.out.println(points + " crash points with " + fault);
  }

  /** Shows that the trials can fail, and that the engine makes no sync that it does not need. */
  @Test
  @Tag("long")
  void failsWithoutAnyOneSync() {
    Set<String> sites = new TreeSet<>();
    for (int trial = 0; trial < 100; trial++) {
      run(
          trial,
          () -> {
            sites.add(syncSite());
            return true;
          });
    }
    assertThat(sites).hasSize(9);
    for (String site : sites) {
      int trial = 0;
      while (trial < 20_000 && passes(trial, () -> !site.equals(syncSite()))) {
        trial++;
      }
      assertThat(trial).as("trials passed without the sync at %s", site).isLessThan(20_000);
      System.out.println("Without the sync at " + site + ", trial " + trial + " fails");
    }
  }

  private static boolean passes(int trial, BooleanSupplier syncWorks) {
    try {
      run(trial, syncWorks);
      return true;
    } catch (StorageException | AssertionError e) {
      return false;
    }
  }

  private static void run(int trial, BooleanSupplier syncWorks) {
    Workload workload = trial % 2 == 0 ? Workload.MIXED : Workload.ALIGNED;
    int operation = new Random(KeyHash.mix(trial)).nextInt(workload == Workload.MIXED ? 600 : 40);
    new CrashTrial(workload, trial, trial, syncWorks).run(operation, Fault.ERROR_FOR_GOOD);
  }

  /** The line of the engine that asked for the sync now under way. */
  private static String syncSite() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(
                        frame ->
                            !frame.getClassName().matches(".*\\.(CrashTest|file\\..*|fault\\..*)"))
                    .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                    .findFirst()
                    .orElseThrow());
  }
}
