package io.atll.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atll.jdbc.error.Errors;
import io.atll.sql.error.SqlState;
import io.atll.sql.session.SessionInfo;
import java.net.URLDecoder;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;

/**
 * A parsed {@code jdbc:atll:<location>[?option=value&...]}.
 *
 * <p>The location has no escapes, so any path without a question mark can be pasted in. In an
 * option's value, {@code %XX} escapes are decoded. The session judges the options themselves.
 *
 * @param location a directory, {@code :memory:} or {@code :memory:name}
 * @param options by lower-case name, without {@code user} and {@code password}
 */
record DatabaseUrl(String location, Map<String, String> options) {
  static final String PREFIX = "jdbc:atll:";

  static boolean accepts(String url) {
    return url.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  static DatabaseUrl parse(String url) throws SQLException {
    if (!accepts(url)) {
      throw malformed("it does not start with " + PREFIX);
    }
    int query = url.indexOf('?');
    return new DatabaseUrl(
        location(url.substring(PREFIX.length(), query < 0 ? url.length() : query)),
        query < 0 ? Map.of() : options(url.substring(query + 1)));
  }

  /**
   * Understands or refuses H2's and SQLite's spellings, which would make oddly named directories.
   */
  private static String location(String written) throws SQLException {
    String location = written.startsWith("file:") ? written.substring("file:".length()) : written;
    if (location.isBlank()) {
      throw malformed("it names no directory");
    }
    if (location.contains("://")) {
      throw malformed("AtllDB has no server to connect to");
    }
    if (location.startsWith("mem:")) {
      throw malformed(
          "a database in memory is " + PREFIX + ":memory: or " + PREFIX + ":memory:name");
    }
    int semicolon = location.indexOf(';');
    if (semicolon >= 0 && location.indexOf('=', semicolon) >= 0) {
      throw malformed("options follow a question mark, not a semicolon");
    }
    return location.startsWith("~/")
        ? System.getProperty("user.home") + location.substring(1)
        : location;
  }

  /**
   * These options, over the properties that name one. Other properties are passed over, because
   * tools add their own.
   */
  Map<String, String> optionsWith(Properties properties) {
    Map<String, String> merged = new LinkedHashMap<>(options);
    for (SessionInfo.OptionInfo option : SessionInfo.options()) {
      Object value = properties.getOrDefault(option.name(), properties.getProperty(option.name()));
      if (value != null) {
        merged.putIfAbsent(option.name(), value.toString());
      }
    }
    return merged;
  }

  private static Map<String, String> options(String query) throws SQLException {
    Map<String, String> options = new LinkedHashMap<>();
    for (String pair : query.split("&", -1)) {
      if (pair.isEmpty()) {
        continue;
      }
      int equals = pair.indexOf('=');
      if (equals <= 0) {
        throw malformed("the option '" + pair + "' is not name=value");
      }
      String name = pair.substring(0, equals).toLowerCase(Locale.ROOT);
      if (name.equals("user") || name.equals("password")) {
        continue;
      }
      if (options.put(name, decode(pair.substring(equals + 1))) != null) {
        throw malformed("it gives the option " + name + " twice");
      }
    }
    return options;
  }

  private static String decode(String value) throws SQLException {
    try {
      return URLDecoder.decode(value.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw malformed("the value '" + value + "' has a bad % escape");
    }
  }

  private static SQLException malformed(String reason) {
    return Errors.of(
        SqlState.CANNOT_OPEN,
        "Cannot use the URL: "
            + reason
            + ". The form is "
            + PREFIX
            + "<directory>[?option=value&...]");
  }
}
