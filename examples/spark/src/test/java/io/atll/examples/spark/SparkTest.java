package io.atll.examples.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Properties;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkTest {
  private static final int ORDERS = 40_000;
  private static SparkSession spark;

  @TempDir Path directory;

  @BeforeAll
  static void startSpark(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.log.level", "ERROR")
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .getOrCreate();
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  @Test
  void readsABackupWithOnePartitionPerSlotAndPushesFiltersDown() throws Exception {
    Path backup = directory.resolve("backup");
    int slots;
    try (Connection connection =
            DriverManager.getConnection(
                "jdbc:atll:" + directory.resolve("live") + "?slot_size=256KB");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "create table orders(id bigint primary key, day date, amount decimal(8,2), note text)");
      statement.execute(
          """
          insert into orders
          with recursive n(i) as (select 1 union all select i + 1 from n where i < %d)
          select i, date '2024-01-01' + i %% 100, i %% 10 + 0.5, md5(cast(i as text)) from n"""
              .formatted(ORDERS));
      statement.execute(
          "call sys.compact(); call sys.compaction_wait(); call sys.backup('" + backup + "')");
      ResultSet count =
          statement.executeQuery("select count(*) from sys.lsm_stats where table_name = 'orders'");
      count.next();
      slots = count.getInt(1);
    }

    Dataset<Row> orders = ReadBackup.table(spark, backup, "orders");
    assertThat(orders.rdd().getNumPartitions()).isEqualTo(slots).isGreaterThan(2);
    assertThat(orders.selectExpr("count(*)", "count(distinct id)").first())
        .hasToString("[40000,40000]");

    Dataset<Row> firstDay =
        orders.where("day = date '2024-01-01' and id > 20000 and note is not null");
    assertThat(firstDay.queryExecution().executedPlan().toString())
        .contains("PushedFilters: [*")
        .doesNotContain("Filter (");
    assertThat(firstDay.selectExpr("count(*)", "sum(amount)").first()).hasToString("[200,100.00]");
  }

  @Test
  void writesFromSeveralTasksAndReadsBackTheSameRows() throws Exception {
    String url = "jdbc:atll:" + directory;
    Dataset<Row> written =
        spark
            .range(0, 5000, 1, 4)
            .selectExpr(
                "id",
                "cast(id as int) i",
                "cast(id % 100 as byte) b",
                "cast(id as short) s",
                "cast(id / 7 as float) f",
                "id / 7 d",
                "cast(id / 7 as decimal(10,3)) m",
                "nullif(id % 2 = 0, true) flag",
                "if(id % 3 = 0, null, 'żółw ' || id) name",
                "cast('x' as binary) bytes",
                "date '2024-02-29' day",
                "timestamp '2024-02-29 10:20:30.123456' at");

    written.write().jdbc(url, "copy", new Properties());
    written.write().mode(SaveMode.Overwrite).jdbc(url, "copy", new Properties());

    Dataset<Row> read = spark.read().jdbc(url, "copy", "id", 0, 5000, 3, new Properties());
    assertThat(read.count()).isEqualTo(5000);
    assertThat(written.exceptAll(read.withColumn("f", read.col("f").cast("float"))).count())
        .isZero();
    assertThat(
            read.where(
                    "at > timestamp '2024-02-29 10:20:30' and name like 'żółw 1%' and id in (1, 3, 10)")
                .count())
        .isEqualTo(2);
    assertThat(
            spark
                .read()
                .format("jdbc")
                .option("url", url)
                .option("query", "select avg(m - m + 0.25) mean from copy")
                .load()
                .first()
                .getDecimal(0))
        .isEqualByComparingTo("0.25");
  }
}
