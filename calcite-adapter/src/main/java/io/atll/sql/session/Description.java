package io.atll.sql.session;

import io.atll.sql.type.DataType;
import java.util.List;

/**
 * What a command takes and gives, learned without running it.
 *
 * @param columns empty if the command returns no rows
 */
public record Description(List<DataType> parameterTypes, List<OutputColumn> columns) {}
