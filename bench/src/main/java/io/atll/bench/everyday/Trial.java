package io.atll.bench.everyday;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/**
 * All the work of one contender, in a JVM of its own. Each kind has a fixed number of operations
 * and starts at once after the last, with no warm-up and no pause for background work.
 */
final class Trial {
  private static final int BATCH_ROWS = 1000;
  private static final int CONNECTIONS = 8;
  private static final int OPENS = 5;

  private interface Operation {
    void run(long serial) throws SQLException;
  }

  private final Contender contender;
  private final Path directory;
  private final Orders orders;
  private final long rows;
  private final SplittableRandom random = new SplittableRandom(2);

  /** The number of the next row to add. */
  private final AtomicLong next = new AtomicLong();

  private Trial(Contender contender, Path directory, long rows) {
    this.contender = contender;
    this.directory = directory;
    this.orders = new Orders(rows);
    this.rows = rows;
  }

  /** Takes the contender, a directory, rows, the least seconds of loading, and kinds of work. */
  public static void main(String[] arguments) throws Exception {
    Trial trial =
        new Trial(
            Contender.valueOf(arguments[0]), Path.of(arguments[1]), Long.parseLong(arguments[2]));
    trial.run(
        Duration.ofSeconds(Long.parseLong(arguments[3])),
        Arrays.stream(arguments).skip(4).map(Work::valueOf).sorted().toList());
  }

  private void run(Duration loadTime, List<Work> wanted) throws Exception {
    String url = contender.url(directory, false);
    try (Connection loader = DriverManager.getConnection(url)) {
      next.set(load(Work.LOAD, loader, "orders", Orders::id, loadTime));
      runOnOneClient(wanted, Work.READ, Work.INDEX_LOOKUP);
    }
    if (wanted.contains(Work.SIZE)) {
      report(Measure.of(Work.SIZE, (double) bytesOnDisk() / (double) next.get()));
    }
    if (wanted.contains(Work.OPEN)) {
      timeOpening(url);
    }
    runOnOneClient(wanted, Work.TRANSACTION, Work.NEW_STATEMENT);
    if (wanted.contains(Work.SYNCED_COMMITS) && contender.canSync()) {
      commitTogether();
    }
    if (wanted.contains(Work.ASCENDING_LOAD)) {
      try (Connection loader = DriverManager.getConnection(url)) {
        load(Work.ASCENDING_LOAD, loader, "history", row -> row, Duration.ZERO);
      }
    }
  }

  private void runOnOneClient(List<Work> wanted, Work first, Work last) throws SQLException {
    try (Client client = new Client(contender.url(directory, false), orders)) {
      for (Work work : wanted) {
        if (work.compareTo(first) >= 0 && work.compareTo(last) <= 0) {
          run(work, client);
        }
      }
    }
  }

  private void run(Work work, Client client) throws SQLException {
    Operation read = serial -> client.read(pick());
    Operation update = serial -> client.update(pick());
    Operation insert = serial -> client.insert(next.getAndIncrement());
    switch (work) {
      case READ -> time(work, rows / 2, read);
      case LITERAL_READ -> time(work, rows / 4, serial -> client.readByLiteral(pick()));
      case RANGE -> time(work, rows / 10, serial -> client.readFrom(pick(), 50));
      case UPDATE -> time(work, rows / 10, update);
      case INDEX_LOOKUP -> time(work, rows / 50, serial -> client.readCustomerOf(pick()));
      case TRANSACTION ->
          time(work, rows / 100, serial -> client.transact(pick(), pick(), next.getAndIncrement()));
      case YCSB_A -> time(work, rows / 20, mix(50, update, read));
      case YCSB_B -> time(work, rows / 10, mix(5, update, read));
      case YCSB_C -> time(work, rows / 10, read);
      case YCSB_D -> time(work, rows / 10, mix(5, insert, serial -> client.read(pickRecent())));
      case YCSB_E ->
          time(
              work,
              rows / 50,
              mix(5, insert, serial -> client.readFrom(pick(), 1 + random.nextInt(100))));
      case YCSB_F -> time(work, rows / 20, mix(50, serial -> readAndUpdate(client), read));
      case NEW_STATEMENT ->
          time(work, rows / 200, serial -> client.readByNewStatement(pick(), serial));
      default -> throw new IllegalArgumentException(work + " needs more than one client");
    }
  }

  /** Creates a table and fills it. Latency is that of a batch with its commit. */
  private long load(
      Work work, Connection connection, String table, LongUnaryOperator id, Duration least)
      throws SQLException {
    try (Statement ddl = connection.createStatement()) {
      ddl.execute(
          "CREATE TABLE %s (id %s PRIMARY KEY, customer INT, amount BIGINT, note VARCHAR)"
              .formatted(table, contender.keyType()));
      ddl.execute("CREATE INDEX %1$s_by_customer ON %1$s (customer)".formatted(table));
    }
    connection.setAutoCommit(false);
    Histogram latency = new Histogram(3);
    long row = 0;
    long longestCommit = 0;
    long start = System.nanoTime();
    long now = start;
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (?, ?, ?, ?)")) {
      while (row < rows || now - start < least.toNanos()) {
        for (int i = 0; i < BATCH_ROWS; i++, row++) {
          orders.bind(insert, id.applyAsLong(row), row);
          insert.addBatch();
        }
        insert.executeBatch();
        long commitStart = System.nanoTime();
        connection.commit();
        now = lap(latency, now);
        longestCommit = Math.max(longestCommit, now - commitStart);
        if (row >= rows && row - BATCH_ROWS < rows) {
          report(Measure.rate(work, row, now - start, latency));
        }
      }
    }
    connection.setAutoCommit(true);
    if (!least.isZero()) {
      report(Measure.rate(Work.LONG_LOAD, row, now - start, latency));
      report(Measure.of(Work.LONG_LOAD_ROWS, (double) row));
      report(Measure.of(Work.LONGEST_COMMIT, (double) longestCommit / 1e6));
    }
    return row;
  }

  private void commitTogether() throws SQLException, InterruptedException, ExecutionException {
    long each = Math.max(1, rows / 100 / CONNECTIONS);
    List<Client> clients = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    try {
      List<Callable<Histogram>> tasks = new ArrayList<>();
      for (int i = 0; i < CONNECTIONS; i++) {
        Client client = new Client(contender.url(directory, true), orders);
        clients.add(client);
        tasks.add(() -> repeat(each, serial -> client.insert(next.getAndIncrement())));
      }
      Histogram latency = new Histogram(3);
      long start = System.nanoTime();
      for (Future<Histogram> task : threads.invokeAll(tasks)) {
        latency.add(task.get());
      }
      report(
          Measure.rate(
              Work.SYNCED_COMMITS, each * CONNECTIONS, System.nanoTime() - start, latency));
    } finally {
      threads.shutdown();
      for (Client client : clients) {
        client.close();
      }
    }
  }

  /** The median of several opens, each up to its first row. */
  private void timeOpening(String url) throws SQLException {
    double[] millis = new double[OPENS];
    for (int i = 0; i < millis.length; i++) {
      long start = System.nanoTime();
      try (Client client = new Client(url, orders)) {
        client.read(pick());
        millis[i] = (double) (System.nanoTime() - start) / 1e6;
      }
    }
    Arrays.sort(millis);
    report(Measure.of(Work.OPEN, millis[OPENS / 2]));
  }

  private long bytesOnDisk() throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private long pick() {
    return Orders.skewed(random, rows);
  }

  /** Favours the newest rows, with Zipf's frequencies. */
  private long pickRecent() {
    return next.get() - (long) Math.pow((double) rows, random.nextDouble());
  }

  private void readAndUpdate(Client client) throws SQLException {
    long row = pick();
    client.read(row);
    client.update(row);
  }

  private Operation mix(int percent, Operation one, Operation otherwise) {
    return serial -> (random.nextInt(100) < percent ? one : otherwise).run(serial);
  }

  private static void time(Work work, long count, Operation operation) throws SQLException {
    long start = System.nanoTime();
    Histogram latency = repeat(count, operation);
    report(Measure.rate(work, count, System.nanoTime() - start, latency));
  }

  private static Histogram repeat(long count, Operation operation) throws SQLException {
    Histogram latency = new Histogram(3);
    long now = System.nanoTime();
    for (long serial = 0; serial < count; serial++) {
      operation.run(serial);
      now = lap(latency, now);
    }
    return latency;
  }

  private static long lap(Histogram latency, long since) {
    long now = System.nanoTime();
    latency.recordValue(now - since);
    return now;
  }

  private static void report(Measure measure) {
    System.out.println(measure.encode());
  }
}
