package io.atll.sql.row;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FieldFilterTest {
  private final Random random = new Random(1);
  private final RandomValues values = new RandomValues(random);
  private final RowSummarizer summarizer = new RowSummarizer();

  @Test
  void neverRulesOutAStretchThatHasAValueWithinTheBounds() {
    Set<Encoding> ruledOut = EnumSet.noneOf(Encoding.class);
    for (int round = 0; round < 20_000; round++) {
      DataType type = values.type();
      Field before = new Field(0, 0, values.type(), null);
      Field field = new Field(1, 1, type, null);
      Object least = values.valueOrNull(comparableWith(type));
      Object greatest = random.nextBoolean() ? least : values.valueOrNull(comparableWith(type));
      boolean anyValue = false;
      boolean anyWithin = false;
      for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
        Object value =
            least != null && random.nextInt(5) == 0
                ? Casts.nearest(least, type)
                : values.valueOrNull(type);
        add(List.of(before, field), values.valueOrNull(before.type()), value);
        anyValue |= value != null;
        anyWithin |=
            value != null
                && (least == null || Values.compare(value, least) >= 0)
                && (greatest == null || Values.compare(value, greatest) <= 0);
      }
      if (rulesOut(field, least, greatest)) {
        assertThat(anyWithin)
            .as("round %s, %s from %s to %s", round, type, least, greatest)
            .isFalse();
        if (anyValue) {
          ruledOut.add(field.encoding());
        }
      }
    }
    assertThat(EnumSet.complementOf(EnumSet.copyOf(ruledOut)))
        .containsExactly(Encoding.NUMBER, Encoding.UUID);
  }

  @Test
  void textsThatDifferOnlyAfterEightBytesAreNotToldApart() {
    Field field = new Field(0, 0, DataType.VARCHAR, null);
    add(List.of(field), "2024-03-15");
    assertThat(rulesOut(field, "2024-03-20", null)).isFalse();
    add(List.of(field), "2024-03-15");
    assertThat(rulesOut(field, "2024-04-01", null)).isTrue();
  }

  @Test
  void aRowFromBeforeAColumnWasAddedMayHaveAnyValueInIt() {
    Field first = new Field(0, 0, DataType.BIGINT, null);
    Field added = new Field(1, 1, DataType.BIGINT, 7L);
    add(List.of(first, added), 1L, 1L);
    add(List.of(first), 1L);
    assertThat(rulesOut(added, 7L, 7L)).isFalse();
  }

  @Test
  void valuesThatAreNoRowsGiveNoSummary() {
    summarizer.add(new byte[0], 0, 0);
    summarizer.add(new byte[] {3}, 0, 1);
    assertThat(summarizer.finish()).isEmpty();
  }

  private DataType comparableWith(DataType type) {
    List<DataType> exact =
        RandomValues.TYPES.stream().filter(each -> each.kind().isExact()).toList();
    return type.kind().isExact() && random.nextBoolean()
        ? exact.get(random.nextInt(exact.size()))
        : type;
  }

  private void add(List<Field> fields, Object... row) {
    byte[] value = new RowFormat(fields).encode(row, new ByteWriter(0));
    summarizer.add(value, 0, value.length);
  }

  private boolean rulesOut(Field field, Object least, Object greatest) {
    byte[] summary = summarizer.finish();
    return new FieldFilter(field, least, greatest).rulesOut(summary, 0, summary.length);
  }
}
