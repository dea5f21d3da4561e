package io.atll.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.jdbc.value.MemoryBlob;
import io.atll.jdbc.value.MemoryClob;
import io.atll.sql.error.SqlState;
import io.atll.testing.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.Driver;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.Arrays;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.SimpleTimeZone;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls every method of every interface with odd arguments: each works or throws SQLException. */
class MethodSweepTest {
  private static final String EVERY_TYPE =
      """
      select true, 300, 1e300, 2.5, 'text', x'00', date '2024-02-29', time '10:20:30', localtimestamp,
             current_timestamp, interval '1' month, cast(x'000102030405060708090a0b0c0d0e0f' as uuid), null""";
  private static final int CALLS_WHILE_OPEN = Boolean.getBoolean("atll.long") ? 5000 : 80;
  private static final int CALLS_WHILE_CLOSED = CALLS_WHILE_OPEN / 20;

  /** Methods that JDBC lets a closed object answer, or that never ask the object. */
  private static final Set<String> ANSWERED_WHEN_CLOSED =
      Set.of(
          "close",
          "free",
          "abort",
          "isClosed",
          "isValid",
          "unwrap",
          "isWrapperFor",
          "beginRequest",
          "endRequest",
          "enquoteLiteral",
          "enquoteNCharLiteral",
          "enquoteIdentifier",
          "isSimpleIdentifier");

  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();

  private interface Maker {
    Object make(Connection connection) throws SQLException;
  }

  private record Subject(String name, Class<?> type, Maker maker) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Subject> subjects() {
    return List.of(
        new Subject("driver", Driver.class, c -> new AtllDriver()),
        new Subject("data source", DataSource.class, c -> new AtllDataSource()),
        new Subject("connection", Connection.class, c -> c),
        new Subject("statement", Statement.class, Connection::createStatement),
        new Subject(
            "prepared", PreparedStatement.class, c -> bound(c.prepareStatement("select ?"), 1)),
        new Subject("call", CallableStatement.class, MethodSweepTest::finishedCall),
        new Subject(
            "before the rows", ResultSet.class, c -> c.createStatement().executeQuery(EVERY_TYPE)),
        new Subject("on a row", ResultSet.class, c -> onRow(c, ResultSet.TYPE_FORWARD_ONLY)),
        new Subject(
            "scrollable", ResultSet.class, c -> onRow(c, ResultSet.TYPE_SCROLL_INSENSITIVE)),
        new Subject("listing", ResultSet.class, c -> c.getMetaData().getSchemas()),
        new Subject(
            "columns", ResultSetMetaData.class, c -> c.prepareStatement(EVERY_TYPE).getMetaData()),
        new Subject(
            "parameters",
            ParameterMetaData.class,
            c -> c.prepareStatement("select ?").getParameterMetaData()),
        new Subject("metadata", DatabaseMetaData.class, Connection::getMetaData),
        new Subject(
            "savepoint",
            Savepoint.class,
            c -> {
              c.setAutoCommit(false);
              return c.setSavepoint();
            }),
        new Subject("blob", Blob.class, c -> onRow(c, ResultSet.TYPE_FORWARD_ONLY).getBlob(5)),
        new Subject("clob", NClob.class, c -> onRow(c, ResultSet.TYPE_FORWARD_ONLY).getNClob(5)));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void everyMethodWorksOrThrowsSqlException(Subject subject) throws Exception {
    Set<String> faults = new TreeSet<>();
    for (Method method : subject.type().getMethods()) {
      try (TestDatabase own = db.another()) {
        Object target = subject.maker().make(own.connection());
        sweep(target, method, CALLS_WHILE_OPEN, false, faults);
        boolean mustFail = close(target) && !ANSWERED_WHEN_CLOSED.contains(method.getName());
        sweep(target, method, CALLS_WHILE_CLOSED, mustFail, faults);
        own.connection().close();
        sweep(target, method, CALLS_WHILE_CLOSED, mustFail, faults);
      }
    }
    assertThat(faults).isEmpty();
  }

  private static void sweep(
      Object target, Method method, int calls, boolean mustFail, Set<String> faults)
      throws IllegalAccessException {
    for (Object[] arguments : argumentLists(method, calls)) {
      try {
        method.invoke(target, arguments);
        if (target instanceof PreparedStatement statement && isParameterSetter(method)) {
          statement.execute();
        }
        if (mustFail) {
          faults.add(method + " worked on a closed object");
        }
      } catch (InvocationTargetException | SQLException e) {
        Throwable thrown = e instanceof SQLException ? e : e.getCause();
        if (!(thrown instanceof SQLException failure)
            || SqlState.INTERNAL_ERROR.code().equals(failure.getSQLState())) {
          faults.add(method + " threw " + thrown);
        }
      }
    }
  }

  private static boolean isParameterSetter(Method method) {
    return method.getDeclaringClass() == PreparedStatement.class
        && method.getName().startsWith("set");
  }

  /** Every combination of samples or, if there are too many, a seeded choice of them. */
  private static List<Object[]> argumentLists(Method method, int most) {
    List<List<?>> samples =
        Arrays.stream(method.getParameterTypes()).<List<?>>map(MethodSweepTest::samples).toList();
    long combinations = samples.stream().mapToLong(List::size).reduce(1, Math::multiplyExact);
    LongStream picks =
        combinations <= most
            ? LongStream.range(0, combinations)
            : new Random(1).longs(most, 0, combinations);
    return picks
        .mapToObj(
            pick -> {
              Object[] arguments = new Object[samples.size()];
              long rest = pick;
              for (int i = 0; i < arguments.length; i++) {
                arguments[i] = samples.get(i).get((int) (rest % samples.get(i).size()));
                rest /= samples.get(i).size();
              }
              return arguments;
            })
        .toList();
  }

  private static List<?> samples(Class<?> type) {
    return switch (type.getSimpleName()) {
      case "boolean" -> List.of(true, false);
      case "byte" -> List.of(Byte.MIN_VALUE);
      case "short" -> List.of(Short.MIN_VALUE);
      case "int" ->
          IntStream.concat(
                  IntStream.rangeClosed(-1, 13),
                  IntStream.of(
                      Types.TIMESTAMP,
                      ResultSet.TYPE_FORWARD_ONLY,
                      ResultSet.CONCUR_READ_ONLY,
                      Integer.MIN_VALUE,
                      Integer.MAX_VALUE))
              .boxed()
              .toList();
      case "long" -> List.of(-1L, 0L, 1L, 2L, Long.MIN_VALUE, Long.MAX_VALUE);
      case "float" -> List.of(Float.NaN, Float.MIN_VALUE);
      case "double" -> List.of(Double.NaN, Double.NEGATIVE_INFINITY);
      case "String" -> orNull("", "%", "\\", "'", "{?=", "\0\uD800", "select 1");
      case "String[]" -> orNull(new String[0], new String[] {null, ""});
      case "int[]" -> orNull(new int[0], new int[] {-1});
      case "byte[]" -> orNull(new byte[0], new byte[] {-1});
      case "BigDecimal" -> orNull(new BigDecimal("1e999999999"), new BigDecimal("1e-999999999"));
      case "Date" -> orNull(new Date(0), new Date(Long.MIN_VALUE));
      case "Time" -> orNull(new Time(Long.MAX_VALUE));
      case "Timestamp" -> orNull(new Timestamp(0), new Timestamp(Long.MAX_VALUE));
      case "Calendar" -> orNull(new GregorianCalendar(new SimpleTimeZone(1, "no such zone")));
      case "InputStream" -> orNull(new ByteArrayInputStream(new byte[] {-1}));
      case "Reader" -> orNull(new StringReader("text"));
      case "Blob" -> orNull(new MemoryBlob(new byte[1]));
      case "Clob", "NClob" -> orNull(new MemoryClob("t"));
      case "Class" ->
          orNull(
              Object.class,
              int.class,
              void.class,
              char.class,
              Instant.class,
              UUID.class,
              Period.class,
              Duration.class,
              BigInteger.class,
              Calendar.class,
              Statement.class);
      case "SQLType" ->
          orNull(
              JDBCType.INTEGER,
              JDBCType.DECIMAL,
              JDBCType.TIMESTAMP_WITH_TIMEZONE,
              JDBCType.STRUCT);
      case "Map" -> orNull(Map.of(), Map.of("t", String.class));
      case "Properties" -> orNull(new Properties());
      case "Object" ->
          orNull(
              new Object(),
              "x",
              'c',
              Double.NaN,
              new BigDecimal("1e999999999"),
              new int[0],
              Instant.MAX,
              LocalDate.MIN,
              OffsetDateTime.MAX,
              Duration.ofSeconds(Long.MAX_VALUE),
              Period.ofYears(Integer.MAX_VALUE));
      default -> orNull();
    };
  }

  private static List<?> orNull(Object... values) {
    return Arrays.asList(Arrays.copyOf(values, values.length + 1));
  }

  /** Closes or frees an object, and says whether it is of a kind that can be. */
  private static boolean close(Object target) throws Exception {
    if (target instanceof AutoCloseable closeable) {
      closeable.close();
    } else if (target instanceof Blob blob) {
      blob.free();
    } else if (target instanceof Clob clob) {
      clob.free();
    } else {
      return false;
    }
    return true;
  }

  private static PreparedStatement bound(PreparedStatement statement, int index)
      throws SQLException {
    statement.setString(index, "4");
    return statement;
  }

  private static PreparedStatement finishedCall(Connection connection) throws SQLException {
    PreparedStatement call =
        bound(connection.prepareCall("{? = call sys.set_option('k_global', ?)}"), 2);
    call.execute();
    return call;
  }

  private static ResultSet onRow(Connection connection, int type) throws SQLException {
    ResultSet rows =
        connection.createStatement(type, ResultSet.CONCUR_READ_ONLY).executeQuery(EVERY_TYPE);
    rows.next();
    return rows;
  }
}
