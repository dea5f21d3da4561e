package io.atll.engine.option;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One database option, and the registry of them all. Sizes are in bytes. */
public final class Option<T> {
  /** The value of a size that was given as {@code unlimited}. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private static final long KB = 1L << 10;
  private static final long MB = 1L << 20;
  private static final long GB = 1L << 30;
  private static final long TB = 1L << 40;
  private static final Duration DAY = Duration.ofDays(1);
  private static final List<Option<?>> ALL = new ArrayList<>();

  // Memory and layout
  public static final Option<Long> CACHE_SIZE =
      define(
          "cache_size",
          Syntax.size(0, TB),
          heapShare(4, TB),
          "Memory for cached blocks, with the index and filter of each file");
  public static final Option<Long> MEMTABLE_SIZE =
      define(
          "memtable_size",
          Syntax.size(KB, GB),
          heapShare(16, 64 * MB),
          "Recent writes held in memory before a flush to L0");
  public static final Option<Long> WORK_MEMORY =
      define(
          "work_memory",
          Syntax.size(KB, TB),
          heapShare(8, GB),
          "Memory for a statement's sorts, joins and groupings, or a transaction's writes, before they spill");
  public static final Option<Long> SLOT_SIZE =
      define("slot_size", Syntax.size(KB, TB), 64 * MB, "A larger slot splits at its median key");
  public static final Option<Long> BLOCK_SIZE =
      define(
          "block_size", Syntax.size(64, MB), 4 * KB, "Uncompressed bytes in a block of a new file");
  public static final Option<Compression> COMPRESSION =
      define(
          "compression",
          Syntax.choice(Compression.class),
          Compression.LZ4,
          "Compression of new blocks");

  // Fan-out
  public static final Option<Integer> K_GLOBAL =
      define("k_global", Syntax.whole(1, 32), 4, "Most runs that any slot may hold");
  public static final Option<Double> HEAT_ALPHA =
      define(
          "heat_alpha",
          Syntax.decimal(0.001, 1),
          0.1,
          "Weight of the newest sample in a slot's heat");
  public static final Option<Duration> HEAT_INTERVAL =
      define(
          "heat_interval",
          Syntax.time(Duration.ofMillis(1), DAY),
          Duration.ofSeconds(5),
          "Time between heat samples");
  public static final Option<Long> LEVEL_CREDIT =
      define(
          "level_credit",
          Syntax.sizeOrUnlimited(0, TB),
          96L,
          "Bytes of merging that a read earns for each run it visits beyond k_max");
  public static final Option<Double> MAX_SPACE_AMP =
      define(
          "max_space_amp",
          Syntax.decimal(1.01, 100),
          1.3,
          "Stored bytes per live byte above which slots are fully merged");

  // Bandit
  public static final Option<Picker> COMPACTION_PICKER =
      define(
          "compaction_picker",
          Syntax.choice(Picker.class),
          Picker.BANDIT,
          "What chooses among the slots that are due for a merge");
  public static final Option<Double> COMPACTION_EPSILON =
      define(
          "compaction_epsilon",
          Syntax.decimal(0, 1),
          0.1,
          "Share of the bandit's picks made at random");
  public static final Option<Double> COMPACTION_UCB_C =
      define(
          "compaction_ucb_c",
          Syntax.decimal(0, 1000),
          2.0,
          "Weight of the bandit's bonus for seldom picked slots");
  public static final Option<Double> COMPACTION_REWARD_ALPHA =
      define(
          "compaction_reward_alpha",
          Syntax.decimal(0.001, 1),
          0.1,
          "Weight of the newest reward in a slot's average");

  // Scheduler
  public static final Option<Policy> COMPACTION_POLICY =
      define(
          "compaction_policy",
          Syntax.choice(Policy.class),
          Policy.ADAPTIVE,
          "How fan-out is set and work is ordered");
  public static final Option<Boolean> COMPACTION_ENABLED =
      define(
          "compaction_enabled",
          Syntax.flag(),
          true,
          "Whether background compaction runs; false is a pause");
  public static final Option<Integer> COMPACTION_THREADS =
      define(
          "compaction_threads",
          Syntax.whole(1, 64),
          defaultThreads(),
          "Most tasks that run at once");
  public static final Option<Long> COMPACTION_IO_BUDGET =
      define(
          "compaction_io_budget",
          Syntax.sizeOrUnlimited(KB, TB),
          UNLIMITED,
          "Bytes that background compaction may read and write each second");
  public static final Option<Integer> COMPACTION_CPU_PCT =
      define(
          "compaction_cpu_pct",
          Syntax.whole(1, 100),
          100,
          "Share of the machine's CPU time that background compaction may use");
  public static final Option<List<PeakWindow>> PEAK_WINDOWS =
      define(
          "peak_windows",
          PeakWindow.listSyntax(),
          List.of(),
          "Spans of the local day in which compaction holds back");
  public static final Option<Integer> PEAK_BUDGET_PCT =
      define(
          "peak_budget_pct",
          Syntax.whole(0, 100),
          25,
          "Share of the budgets left in a peak window; 0 holds optional work instead");
  public static final Option<Double> PRIORITY_STALL_WEIGHT =
      define(
          "priority_stall_weight",
          Syntax.decimal(0, 1000),
          4.0,
          "Weight of stall risk in a task's priority");
  public static final Option<Double> PRIORITY_SPACE_WEIGHT =
      define(
          "priority_space_weight",
          Syntax.decimal(0, 1000),
          2.0,
          "Weight of space pressure in a task's priority");
  public static final Option<Double> PRIORITY_READ_WEIGHT =
      define(
          "priority_read_weight",
          Syntax.decimal(0, 1000),
          2.0,
          "Weight of read pressure in a task's priority");
  public static final Option<Double> PRIORITY_AGE_WEIGHT =
      define(
          "priority_age_weight",
          Syntax.decimal(0.001, 1000),
          1.0,
          "Priority that a task gains for each 10 seconds it waits");
  public static final Option<Duration> READ_LATENCY_TARGET =
      define(
          "read_latency_target",
          Syntax.time(Duration.ofNanos(1), DAY),
          Duration.ofMillis(1),
          "Read p99 that workload_guided and energy_aware defend");
  public static final Option<Duration> WRITE_LATENCY_TARGET =
      define(
          "write_latency_target",
          Syntax.time(Duration.ofNanos(1), DAY),
          Duration.ofMillis(20),
          "Write p99 that workload_guided and energy_aware defend");

  // Back-pressure
  public static final Option<Integer> L0_DRAIN_FILES =
      define(
          "l0_drain_files",
          Syntax.whole(0, 1000),
          4,
          "L0 drains when it holds more files than this");
  public static final Option<Integer> L0_THROTTLE_FILES =
      define(
          "l0_throttle_files",
          Syntax.whole(1, 10_000),
          6,
          "L0 files from which writes are delayed");
  public static final Option<Integer> MAX_L0_FILES =
      define(
          "max_l0_files",
          Syntax.whole(1, 10_000),
          12,
          "L0 files at which safe mode begins and writers wait");
  public static final Option<Long> MAX_L0_BYTES =
      define(
          "max_l0_bytes",
          Syntax.sizeOrUnlimited(KB, TB),
          2 * GB,
          "L0 bytes at which safe mode begins and writers wait");
  public static final Option<Duration> STALL_TIMEOUT =
      define(
          "stall_timeout",
          Syntax.time(Duration.ZERO, DAY),
          Duration.ofSeconds(30),
          "How long a writer waits in safe mode before it fails");

  // Energy
  public static final Option<Double> JOULES_PER_CPU_SECOND =
      define(
          "joules_per_cpu_second",
          Syntax.decimal(0, 1e6),
          10.0,
          "Estimated energy of one second on one core");
  public static final Option<Double> JOULES_PER_GB_READ =
      define(
          "joules_per_gb_read", Syntax.decimal(0, 1e6), 3.0, "Estimated energy of reading one GB");
  public static final Option<Double> JOULES_PER_GB_WRITTEN =
      define(
          "joules_per_gb_written",
          Syntax.decimal(0, 1e6),
          6.0,
          "Estimated energy of writing one GB");
  public static final Option<PowerSource> POWER_SOURCE =
      define(
          "power_source",
          Syntax.choice(PowerSource.class),
          PowerSource.AC,
          "What the machine runs on");
  public static final Option<Integer> BATTERY_PCT =
      define("battery_pct", Syntax.whole(0, 100), 100, "Charge left, when power_source is battery");
  public static final Option<Double> PRICE_MULTIPLIER =
      define(
          "price_multiplier",
          Syntax.decimal(0, 1000),
          1.0,
          "Price of energy now, relative to usual");
  public static final Option<Double> CARBON_MULTIPLIER =
      define(
          "carbon_multiplier",
          Syntax.decimal(0, 1000),
          1.0,
          "Carbon intensity of energy now, relative to usual");

  private final int index;
  private final String name;
  private final Syntax<T> syntax;
  private final T defaultValue;
  private final String description;

  private Option(int index, String name, Syntax<T> syntax, T defaultValue, String description) {
    this.index = index;
    this.name = name;
    this.syntax = syntax;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  /** Every option, related ones together. */
  public static List<Option<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  public static List<String> names() {
    return ALL.stream().map(Option::name).toList();
  }

  /** The option of that name, in any case, or an {@link OptionException} naming the nearest. */
  public static Option<?> named(String name) {
    for (Option<?> option : ALL) {
      if (option.name.equalsIgnoreCase(name.strip())) {
        return option;
      }
    }
    throw OptionException.unknown(name, names());
  }

  public String name() {
    return name;
  }

  public Syntax<T> syntax() {
    return syntax;
  }

  public T defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }

  /** Checks a value, and gives the one spelling in which it is stored and shown. */
  public String canonical(String text) {
    return syntax.format(parse(text));
  }

  T parse(String text) {
    return syntax.parse(name, text);
  }

  int index() {
    return index;
  }

  @Override
  public String toString() {
    return name;
  }

  private static <T> Option<T> define(
      String name, Syntax<T> syntax, T defaultValue, String description) {
    Option<T> option = new Option<>(ALL.size(), name, syntax, defaultValue, description);
    ALL.add(option);
    return option;
  }

  /** A fraction of the largest heap, in whole megabytes. */
  private static long heapShare(int divisor, long limit) {
    return Math.max(MB, Math.min(limit, Runtime.getRuntime().maxMemory() / divisor / MB * MB));
  }

  private static int defaultThreads() {
    return Math.max(2, Math.min(4, Runtime.getRuntime().availableProcessors() / 2));
  }
}
