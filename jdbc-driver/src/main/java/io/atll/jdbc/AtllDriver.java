package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.sql.session.SessionInfo;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The driver for {@code jdbc:atll:<directory>[?option=value&...]}. {@link DriverManager} finds it
 * by itself; tools that ask for a class name want this one.
 */
public final class AtllDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new AtllDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  public AtllDriver() {}

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    return acceptsURL(url)
        ? AtllConnection.open(url, properties == null ? new Properties() : properties)
        : null;
  }

  @Override
  public boolean acceptsURL(String url) throws SQLException {
    return DatabaseUrl.accepts(Errors.required(url, "URL"));
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(
      @Nullable String url, @Nullable Properties properties) {
    Map<String, String> given =
        parseLeniently(url).optionsWith(properties == null ? new Properties() : properties);
    List<DriverPropertyInfo> described = new ArrayList<>();
    for (SessionInfo.OptionInfo option : SessionInfo.options()) {
      // No value unless one was given: a tool passes values back, and would override stored ones.
      DriverPropertyInfo property = new DriverPropertyInfo(option.name(), given.get(option.name()));
      property.description =
          "%s (%s; the default is %s)"
              .formatted(option.description(), option.allowed(), option.defaultValue());
      described.add(property);
    }
    return described.toArray(DriverPropertyInfo[]::new);
  }

  /** Tools ask about properties while the URL is still being typed. */
  private static DatabaseUrl parseLeniently(@Nullable String url) {
    try {
      return DatabaseUrl.parse(String.valueOf(url));
    } catch (SQLException unfinished) {
      return new DatabaseUrl("", Map.of());
    }
  }

  @Override
  public int getMajorVersion() {
    return Product.MAJOR_VERSION;
  }

  @Override
  public int getMinorVersion() {
    return Product.MINOR_VERSION;
  }

  /** False, as it must be for a driver that has not passed the certification suite. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw Errors.unsupported("java.util.logging");
  }
}
