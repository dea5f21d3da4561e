package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.sql.session.Command;
import io.atll.sql.session.Description;
import io.atll.sql.type.DataType;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A call of a routine. Routines have no OUT parameters, so the only one is the result itself, in
 * the form <code>{? = call ...}</code>. In any other form the result comes as a row.
 */
final class AtllCallableStatement extends AtllPreparedStatement implements ValuedCall {
  private static final Pattern RESULT_MARKER = Pattern.compile("\\s*\\{\\s*(\\?\\s*=)");

  private final boolean hasResultParameter;
  private @Nullable ResultSet output;

  private AtllCallableStatement(
      AtllConnection connection, Command command, int resultSetType, boolean hasResultParameter) {
    super(connection, command, resultSetType, KeyRequest.NONE);
    this.hasResultParameter = hasResultParameter;
  }

  static AtllCallableStatement prepare(AtllConnection connection, String sql, int resultSetType)
      throws SQLException {
    Matcher marker = RESULT_MARKER.matcher(sql);
    if (!marker.lookingAt()) {
      return new AtllCallableStatement(connection, connection.command(sql), resultSetType, false);
    }
    // Blanked rather than cut, so that errors point at the right column.
    String call =
        sql.substring(0, marker.start(1))
            + marker.group(1).replaceAll("[?=]", " ")
            + sql.substring(marker.end());
    // A scrollable result is a copy, and so can be kept with nothing left to release.
    return new AtllCallableStatement(
        connection, connection.command(call), ResultSet.TYPE_SCROLL_INSENSITIVE, true);
  }

  @Override
  int firstIndex() {
    return hasResultParameter ? 2 : 1;
  }

  @Override
  public boolean execute() throws SQLException {
    if (!hasResultParameter) {
      return super.execute();
    }
    output = null;
    super.execute();
    output = detachRows();
    output.next();
    return false;
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    if (!hasResultParameter) {
      return super.executeLargeUpdate();
    }
    execute();
    return 0;
  }

  @Override
  public void registerOutParameter(int index, int sqlType) throws SQLException {
    checkIsOutput(index);
  }

  @Override
  public ResultSet output(int index) throws SQLException {
    checkIsOutput(index);
    if (output == null) {
      throw Errors.wrongState("The call has not been run by execute or executeUpdate");
    }
    return output;
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    Description description = describe();
    List<DataType> types = new ArrayList<>(description.parameterTypes());
    if (hasResultParameter) {
      types.add(0, description.columns().get(0).type());
    }
    return new AtllParameterMetaData(types, hasResultParameter);
  }

  private void checkIsOutput(int index) throws SQLException {
    checkOpen();
    if (!hasResultParameter || index != 1) {
      throw Errors.invalidArgument(
          "Parameter " + index + " is not OUT: only the first of {? = call ...} is");
    }
  }
}
