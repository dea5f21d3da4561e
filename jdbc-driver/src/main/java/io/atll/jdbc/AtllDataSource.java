package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.sql.error.SqlState;
import java.io.PrintWriter;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Opens connections to the database that a URL names. It keeps no pool. */
public final class AtllDataSource implements DataSource, SelfWrapper, Serializable {
  private static final long serialVersionUID = 1;

  private volatile @Nullable String url;
  private volatile int loginTimeout;
  private transient volatile @Nullable PrintWriter logWriter;

  /** A source whose URL is still to be set. */
  public AtllDataSource() {}

  public AtllDataSource(String url) {
    this.url = url;
  }

  public @Nullable String getUrl() {
    return url;
  }

  /** Sets the URL: {@code jdbc:atll:<directory>[?option=value&...]}. */
  public void setUrl(String url) {
    this.url = url;
  }

  /** Accepted for the pools and containers that always set it, and ignored. */
  public void setUser(@Nullable String user) {}

  /** Accepted for the pools and containers that always set it, and ignored. */
  public void setPassword(@Nullable String password) {}

  @Override
  public Connection getConnection() throws SQLException {
    String location = url;
    if (location == null) {
      throw Errors.of(SqlState.CANNOT_OPEN, "The data source has no URL: call setUrl");
    }
    return AtllConnection.open(location, new Properties());
  }

  /** The same as {@link #getConnection()}: a database has no users. */
  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    return getConnection();
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  @Override
  public void setLogWriter(@Nullable PrintWriter writer) {
    logWriter = writer;
  }

  @Override
  public int getLoginTimeout() {
    return loginTimeout;
  }

  @Override
  public void setLoginTimeout(int seconds) {
    loginTimeout = seconds;
  }

  @Override
  public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw Errors.unsupported("java.util.logging");
  }
}
