package io.atll.engine.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.engine.option.Setting.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cache_size           | 64mb                   | 64MB
          cache_size           | 1.5 GiB                | 1536MB
          cache_size           | 1000                   | 1000B
          level_credit         | UNLIMITED              | unlimited
          heat_interval        | 0.25s                  | 250ms
          stall_timeout        | 0                      | 0
          stall_timeout        | 120s                   | 2min
          K_GLOBAL             | 8.0                    | 8
          heat_alpha           | 5e-1                   | 0.5
          compaction_enabled   | off                    | false
          compaction_policy    | Fixed_Tiering          | fixed_tiering
          peak_windows         | 9:00-17:00, 22:00-1:30 | 09:00-17:00,22:00-01:30
          peak_windows         | 00:00-24:00            | 00:00-24:00
          peak_windows         | ''                     | none
          """)
  void valuesHaveOneStoredSpelling(String name, String typed, String stored) {
    assertThat(Option.named(name).canonical(typed)).isEqualTo(stored);
    assertThat(Option.named(name).canonical(stored)).isEqualTo(stored);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          memtable_size     | 12 apples             | a size such as 64MB, from 1KB to 1GB
          memtable_size     | -1MB                  | from 1KB to 1GB
          cache_size        | 9999999999999999999TB | from 0 to 1TB
          cache_size        | unlimited             | a size
          heat_interval     | 5                     | a time such as 100ms or 5s
          heat_interval     | 0s                    | from 1ms to 24h
          k_global          | 0                     | a whole number from 1 to 32
          k_global          | 2.5                   | a whole number
          heat_alpha        | NaN                   | a number from 0.001 to 1
          max_space_amp     | 1                     | from 1.01 to 100
          compaction_policy | leveled               | one of adaptive, workload_guided, energy_aware
          peak_windows      | 09:00-25:00           | spans of the day
          peak_windows      | 09:00-09:00           | spans of the day
          peak_windows      | 09:00-10:00,          | spans of the day
          """)
  void aBadValueIsRefusedWithWhatIsAllowed(String name, String typed, String allowed) {
    assertThatThrownBy(() -> new Options(Map.of(name, typed)))
        .isInstanceOf(OptionException.class)
        .hasMessageContainingAll(name, typed, allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "cachesize, cache_size",
    "kglobal, k_global",
    "epsilon, compaction_epsilon",
    "memtabel_size, memtable_size"
  })
  void anUnknownNameGivesTheNearest(String typed, String nearest) {
    assertThatThrownBy(() -> Option.named(typed)).hasMessageEndingWith("'" + nearest + "'");
  }

  @Test
  void everyDefaultIsAllowed() {
    for (Setting<?> setting : new Options(Map.of()).settings()) {
      assertThat(setting.option().parse(setting.defaultText())).isEqualTo(setting.value());
    }
  }

  @Test
  void everyOptionIsDocumented() throws IOException {
    String manual = Files.readString(Path.of("../docs/options.md"));
    assertThat(Option.names()).allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
  }

  @Test
  void theUrlBeatsWhatIsStoredUntilItIsSetAgain() {
    Options options = new Options(Map.of("k_global", "2"));
    options.load(Map.of("k_global", "3", "l0_drain_files", "7", "of_a_later_release", "x"));
    assertThat(options.settings())
        .contains(
            new Setting<>(Option.K_GLOBAL, 2, Source.URL),
            new Setting<>(Option.L0_DRAIN_FILES, 7, Source.STORED));

    options.apply(Option.K_GLOBAL, "5");
    assertThat(options.settings()).contains(new Setting<>(Option.K_GLOBAL, 5, Source.STORED));
  }

  @ParameterizedTest
  @CsvSource({
    "09:00-17:00, 09:00, true",
    "09:00-17:00, 17:00, false",
    "22:00-02:00, 01:00, true",
    "22:00-02:00, 12:00, false",
    "00:00-24:00, 23:59, true"
  })
  void aWindowMayCrossMidnight(String window, LocalTime time, boolean inside) {
    assertThat(Option.PEAK_WINDOWS.parse(window).get(0).contains(time)).isEqualTo(inside);
  }
}
