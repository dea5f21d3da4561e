package io.atll.examples.spark;

import io.atll.jdbc.AtllDataSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Shows the rows of a backup's table that meet a condition, read by one Spark task per slot. */
public final class ReadBackup {
  private ReadBackup() {}

  public static void main(String[] arguments) throws SQLException {
    if (arguments.length != 3) {
      System.err.println("Usage: ReadBackup BACKUP_DIRECTORY TABLE CONDITION");
      System.exit(2);
    }
    SparkSession spark = SparkSession.builder().appName("ReadBackup").getOrCreate();
    try {
      table(spark, Path.of(arguments[0]), arguments[1]).where(arguments[2]).show();
    } finally {
      spark.stop();
    }
  }

  /** A table of a backup, which every executor must be able to read at the same path. */
  public static Dataset<Row> table(SparkSession spark, Path backup, String table)
      throws SQLException {
    String url = "jdbc:atll:" + backup.toAbsolutePath() + "?mode=ro";
    List<String> partitions;
    try (Connection connection = new AtllDataSource(url).getConnection()) {
      partitions = SlotPartitions.of(connection, table);
    }
    Properties options = new Properties();
    options.setProperty("driver", "io.atll.jdbc.AtllDriver");
    return spark
        .read()
        .jdbc(url, SlotPartitions.quote(table), partitions.toArray(String[]::new), options);
  }
}
