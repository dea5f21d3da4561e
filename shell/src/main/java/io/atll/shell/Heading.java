package io.atll.shell;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;

/** A result column's label and JDBC type. */
record Heading(String label, int type) {
  static List<Heading> of(ResultSet rows) throws SQLException {
    ResultSetMetaData columns = rows.getMetaData();
    List<Heading> headings = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      headings.add(new Heading(columns.getColumnLabel(i), columns.getColumnType(i)));
    }
    return headings;
  }

  boolean isNumeric() {
    return switch (type) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> true;
      case Types.REAL, Types.FLOAT, Types.DOUBLE, Types.DECIMAL, Types.NUMERIC -> true;
      default -> false;
    };
  }

  /** Whether a value's text needs no quotes in SQL or JSON. NaN and the infinities do. */
  boolean isBare(String text) {
    return type == Types.BOOLEAN
        || (isNumeric() && Character.isDigit(text.charAt(text.length() - 1)));
  }
}
