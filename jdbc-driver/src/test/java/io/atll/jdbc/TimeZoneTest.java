package io.atll.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stored times depend on the JVM's zone only where JDBC says that they must. */
class TimeZoneTest {
  private final TimeZone original = TimeZone.getDefault();

  @TempDir Path directory;

  @AfterEach
  void restoreZone() {
    TimeZone.setDefault(original);
  }

  private TestDatabase openIn(String zone) {
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    TestDatabase db = TestDatabase.onDisk(directory);
    db.execute("create table if not exists t(reading timestamp, instant timestamp with time zone)");
    return db;
  }

  private static ResultSet row(TestDatabase db) throws SQLException {
    ResultSet rows = db.connection().createStatement().executeQuery("select * from t");
    assertThat(rows.next()).isTrue();
    return rows;
  }

  @Test
  void javaTimeValuesAreTheSameInEveryZone() throws Exception {
    LocalDateTime skippedInNewYork = LocalDateTime.parse("2024-03-10T02:30");
    Instant instant = Instant.parse("2024-03-10T07:30:00Z");
    try (TestDatabase db = openIn("America/New_York")) {
      db.update("insert into t values (?, ?)", skippedInNewYork, instant);
    }
    try (TestDatabase db = openIn("Asia/Tokyo")) {
      ResultSet row = row(db);
      assertThat(row.getObject(1, LocalDateTime.class)).isEqualTo(skippedInNewYork);
      assertThat(row.getTimestamp(1)).isEqualTo(Timestamp.valueOf(skippedInNewYork));
      assertThat(row.getObject(2, Instant.class)).isEqualTo(instant);
      assertThat(row.getTimestamp(2).toInstant()).isEqualTo(instant);
    }
  }

  @Test
  void calendarGivesTheReadingAndLeavesTheInstant() throws Exception {
    Timestamp noon = Timestamp.from(Instant.parse("2024-06-01T12:00:00Z"));
    Calendar bangkok =
        Calendar.getInstance(TimeZone.getTimeZone("Asia/Bangkok"), Locale.forLanguageTag("th-TH"));
    try (TestDatabase db = openIn("America/New_York")) {
      PreparedStatement insert = db.connection().prepareStatement("insert into t values (?, ?)");
      insert.setTimestamp(1, noon, bangkok);
      insert.setTimestamp(2, noon, bangkok);
      insert.executeUpdate();
      ResultSet row = row(db);
      assertThat(row.getString(1)).isEqualTo("2024-06-01 19:00:00");
      assertThat(row.getTimestamp(1, bangkok)).isEqualTo(noon);
      assertThat(row.getTimestamp(2)).isEqualTo(noon);
      assertThat(row.getDate(1, bangkok).getTime())
          .isEqualTo(Instant.parse("2024-05-31T17:00:00Z").toEpochMilli());
    }
  }

  @Test
  void instantInTheRepeatedHourIsKept() throws Exception {
    Instant secondHalfPastOne = Instant.parse("2024-11-03T06:30:00Z");
    try (TestDatabase db = openIn("America/New_York")) {
      PreparedStatement insert =
          db.connection().prepareStatement("insert into t(instant) values (?), (?), (?), (?)");
      insert.setObject(1, Timestamp.from(secondHalfPastOne));
      insert.setObject(2, Timestamp.from(secondHalfPastOne), Types.TIMESTAMP_WITH_TIMEZONE);
      insert.setObject(3, java.util.Date.from(secondHalfPastOne));
      insert.setObject(
          4, GregorianCalendar.from(secondHalfPastOne.atZone(ZoneId.of("Asia/Tokyo"))));
      insert.executeUpdate();
      assertThat(db.number("select count(*) from t where instant = ?", secondHalfPastOne))
          .isEqualTo(4);
    }
  }
}
