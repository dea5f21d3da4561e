package io.atll.jdbc.hibernate;

import org.hibernate.dialect.Dialect;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolver;
import org.jspecify.annotations.Nullable;

/** Chooses {@link AtllDialect} for AtllDB's connections. Hibernate loads it as a service. */
public final class AtllDialectResolver implements DialectResolver {
  private static final long serialVersionUID = 1;

  @Override
  public @Nullable Dialect resolveDialect(DialectResolutionInfo info) {
    return "AtllDB".equals(info.getDatabaseName()) ? new AtllDialect(info) : null;
  }
}
