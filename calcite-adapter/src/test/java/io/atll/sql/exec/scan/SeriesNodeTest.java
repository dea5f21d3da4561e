package io.atll.sql.exec.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Plans;
import io.atll.sql.expression.Constant;
import io.atll.sql.type.Interval;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeriesNodeTest {
  @Test
  void countsUpAndDownToAnInclusiveStop() {
    assertThat(series(1L, 7L, 3L)).containsExactly(1L, 4L, 7L);
    assertThat(series(1L, -2L, -2L)).containsExactly(1L, -1L);
    assertThat(series(1L, 3000L, 1L)).hasSize(3000);
    assertThat(series(2L, 1L, 1L)).isEmpty();
    assertThat(series(1L, null, 1L)).isEmpty();
  }

  @Test
  void endsAtTheEdgeOfItsType() {
    assertThat(series(Long.MAX_VALUE - 1, Long.MAX_VALUE, 1L))
        .containsExactly(Long.MAX_VALUE - 1, Long.MAX_VALUE);
  }

  @Test
  void stepsThroughTime() {
    LocalDateTime start = LocalDateTime.of(2024, 1, 15, 0, 0);
    assertThat(series(start, start.plusDays(60), new Interval(1, 0)))
        .containsExactly(start, start.plusMonths(1), start.plusMonths(2));
  }

  @Test
  void refusesAStepThatGoesNowhere() {
    assertThatThrownBy(() -> series(1L, 2L, 0L)).hasMessageContaining("zero");
    assertThatThrownBy(() -> series(1e20, 2e20, 1.0)).hasMessageContaining("does not move");
  }

  private static List<Object> series(Object start, Object stop, Object step) {
    PlanNode node = new SeriesNode(Constant.of(start), Constant.of(stop), Constant.of(step));
    return Plans.run(node).stream().map(row -> row.get(0)).toList();
  }
}
