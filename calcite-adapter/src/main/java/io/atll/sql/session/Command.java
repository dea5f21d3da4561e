package io.atll.sql.session;

import io.atll.sql.error.Position;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import io.atll.sql.parse.Script;
import io.atll.sql.parse.Shape;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SQL text made ready to run. It belongs to no plan, so it outlives changes to the schema. */
public final class Command {
  final Template template;

  /** The statements before this one in a script, which run first. */
  final List<Command> earlier;

  private final String sql;
  private final int parameterCount;

  /** Null unless the template has parameters in place of the text's literals. */
  private final @Nullable Shape lifted;

  /** Where the text starts in its script. */
  private final Position start;

  private Command(
      String sql,
      Template template,
      @Nullable Shape lifted,
      List<Command> earlier,
      Position start) {
    this.sql = sql;
    this.template = template;
    this.lifted = lifted;
    this.parameterCount =
        lifted == null ? template.parsed.parameterCount() : lifted.parameterCount();
    this.earlier = earlier;
    this.start = start;
  }

  /** Parses the text, unless the cache has its shape; null for the cache parses it as it is. */
  static Command of(String sql, @Nullable PlanCache cache) {
    Shape shape = Shape.of(sql);
    return shape.isScript()
        ? ofScript(sql, cache)
        : of(sql, shape, cache, List.of(), Position.START);
  }

  private static Command of(
      String sql, Shape shape, @Nullable PlanCache cache, List<Command> earlier, Position start) {
    if (cache == null) {
      return asWritten(sql, earlier, start);
    }
    try {
      Template template = cache.template(shape.text());
      boolean isLifted = template.parsed.parameterCount() > shape.parameterCount();
      return new Command(sql, template, isLifted ? shape : null, earlier, start);
    } catch (SqlError inShape) {
      return asWritten(sql, earlier, start);
    }
  }

  private static Command ofScript(String script, @Nullable PlanCache cache) {
    List<Script.Part> parts = Script.split(script);
    List<Command> commands = new ArrayList<>();
    Position start = Position.START;
    int offset = 0;
    for (Script.Part part : parts) {
      start =
          start.plus(Positions.at(script.substring(offset, part.offset()), part.offset() - offset));
      offset = part.offset();
      Shape shape = Shape.of(part.sql());
      if (shape.parameterCount() > 0 && parts.size() > 1) {
        throw new SqlError(SqlState.UNSUPPORTED, "Several statements cannot share parameters")
            .at(start);
      }
      boolean last = commands.size() == parts.size() - 1;
      commands.add(of(part.sql(), shape, cache, last ? List.copyOf(commands) : List.of(), start));
    }
    return parts.isEmpty() ? asWritten(script, List.of(), start) : commands.get(parts.size() - 1);
  }

  private static Command asWritten(String sql, List<Command> earlier, Position start) {
    try {
      return new Command(sql, new Template(sql), null, earlier, start);
    } catch (SqlError e) {
      throw locate(e, start);
    }
  }

  /** The command with its literals in place, where an error points at what the user wrote. */
  Command asWritten() {
    return lifted == null ? this : asWritten(sql, earlier, start);
  }

  public int parameterCount() {
    return parameterCount;
  }

  boolean isLifted() {
    return lifted != null;
  }

  /** The values for the template's parameters, in an array of their own. */
  @Nullable Object[] values(@Nullable Object[] given) {
    if (given.length != parameterCount) {
      throw new SqlError(
          SqlState.PARAMETER_NOT_SET,
          "The statement has " + parameterCount + " parameters, and " + given.length + " are set");
    }
    @Nullable Object[] values = new Object[given.length];
    for (int i = 0; i < values.length; i++) {
      Object value = given[i];
      values[i] = value == null ? null : Values.canonical(value);
    }
    return lifted == null ? values : lifted.bind(values);
  }

  /** Moves an error's place from this statement to the script that it came from. */
  SqlError locate(SqlError error) {
    return locate(error, start);
  }

  private static SqlError locate(SqlError error, Position start) {
    Position place = error.position();
    return place == null ? error : error.at(start.plus(place));
  }
}
