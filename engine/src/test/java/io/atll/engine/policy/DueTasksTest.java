package io.atll.engine.policy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DueTasksTest {
  /** A task reads as its kind, its slot, the runs that it takes, and "!" if it is required. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # L0 drains above four files, and only into the slots that the oldest touch.
          l0=1 depth=4                               | '' | ''
          l0=1 depth=5 / l0=1 depth=2 / runs=9       | '' | DRAIN 1:0!
          l0=1 depth=2                               | max_l0_files=2 | DRAIN 1:0!
          l0=6 depth=1                               | max_l0_bytes=10MB | DRAIN 1:0!
          # At k_global a drain takes the newest runs along, and the old ones only once it has caught up.
          l0=1 depth=5 runs=1+10+40                  | '' | DRAIN 1:0!
          l0=1 depth=5 runs=1+6+10+35                | '' | DRAIN 1:1!
          l0=1 depth=5 runs=3+6+20+35                | '' | DRAIN 1:2!
          l0=1 depth=5 runs=4+10+15+35               | k_global=2 slot_size=1GB | DRAIN 1:4!
          runs=1+1+1+50                              | k_global=2 | MERGE 1:3!
          # k_max is a target that reads pay for, unless it is enforced.
          runs=2+8+30 k=1 credit=39                  | '' | ''
          runs=2+8+30 k=1 credit=40                  | '' | MERGE 1:3
          runs=2+8+30 k=2 credit=10                  | '' | MERGE 1:2
          runs=30 l0=2 depth=5 k=1 credit=32         | '' | MERGE 1:1!
          runs=30 l0=2 depth=2 k=1 credit=32         | '' | ''
          runs=30 l0=2 depth=2 k=1 credit=32 quiet=1 | '' | MERGE 1:1
          runs=2+8+30 k=1                            | level_credit=unlimited | MERGE 1:3!
          runs=2+8+30 k=1 pin=1                      | '' | MERGE 1:3!
          runs=30 l0=2 depth=5 k=1                   | compaction_policy=fixed_leveling | DRAIN 1:1!
          # Space is the database's: the slot whose waste is oldest goes first.
          runs=8+10 dead=8 / runs=60                 | '' | ''
          runs=8+10 dead=8 quiet=1 / runs=60         | '' | SPACE 1:2
          runs=8+30 dead=8 age=1 / runs=6+30 dead=6 age=9 | '' | SPACE 2:2
          runs=20+30 dead=20                         | '' | SPACE 1:2!
          runs=1+30 tombstones=3000                  | '' | TOMBSTONES 1:2
          runs=30 stranded=3 reclaim=1               | '' | RECLAIM 1:0
          # Guards.
          runs=30+35                                 | '' | SPLIT 1:0!
          runs=10 / runs=10 joinable=1               | '' | JOIN 2:0!
          runs=10 / runs=10                          | '' | ''
          runs=10 pin=1 / runs=10 joinable=1         | '' | ''
          runs=20 / runs=20 joinable=1               | '' | ''
          """)
  void aShapeGivesItsTasks(String tree, String options, String expected) {
    String due =
        DueTasks.in(Shapes.tree(tree), Shapes.options(options)).stream()
            .map(
                task ->
                    task.kind()
                        + " "
                        + task.slot().id()
                        + ":"
                        + task.runs()
                        + (task.required() ? "!" : ""))
            .collect(joining(", "));
    assertThat(due).isEqualTo(expected);
  }

  /** Merging all runs each time would write 20 and 200 times the data. */
  @Test
  void rewritingGrowsWithTheFourthRootOfTheData() {
    assertThat(rewrittenPerByte(160)).isBetween(4.0, 5.0);
    assertThat(rewrittenPerByte(1600)).isBetween(8.0, 10.0);
  }

  private static double rewrittenPerByte(int drains) {
    List<Long> runs = new ArrayList<>();
    long written = 0;
    for (int i = 0; i < drains; i++) {
      String sizes =
          runs.isEmpty() ? "" : " runs=" + runs.stream().map(String::valueOf).collect(joining("+"));
      List<Long> taken =
          runs.subList(0, BinomialCut.runsToMerge(Shapes.slot(1, "l0=1" + sizes), 4));
      long merged = 1 + taken.stream().mapToLong(Long::longValue).sum();
      taken.clear();
      runs.add(0, merged);
      written += merged;
      assertThat(runs).hasSizeLessThanOrEqualTo(4);
    }
    return (double) written / drains;
  }
}
