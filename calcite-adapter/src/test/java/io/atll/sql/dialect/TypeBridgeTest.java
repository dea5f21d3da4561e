package io.atll.sql.dialect;

import static io.atll.sql.type.SampleValues.TYPES;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.expression.Constant;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.SampleValues;
import io.atll.sql.type.Values;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class TypeBridgeTest {
  @Test
  void typesAndLiteralsPassThroughCalciteUnchanged() {
    for (DataType type : TYPES) {
      assertThat(TypeFactory.toDataType(TypeFactory.toRelType(type, true))).isEqualTo(type);
      for (Object value : SampleValues.of(type)) {
        Constant constant = RexFacts.constant(RexCalls.literal(value, type));
        assertThat(constant.type()).isEqualTo(type);
        assertThat(constant.value()).isEqualTo(value);
      }
    }
  }

  @Test
  void aLosslessCastKeepsEveryValue() {
    int casts = 0;
    for (DataType from : TYPES) {
      for (DataType to : TYPES) {
        if (!from.equals(to) && RexFacts.isLossless(from, to)) {
          casts++;
          assertThat(SampleValues.of(from))
              .as("%s to %s", from, to)
              .allMatch(value -> Values.compare(Casts.cast(value, to, ZoneOffset.UTC), value) == 0);
        }
      }
    }
    assertThat(casts).isGreaterThan(20);
  }
}
