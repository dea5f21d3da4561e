package io.atll.sql.dialect;

import io.atll.sql.expression.Constant;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.NlsString;
import org.jspecify.annotations.Nullable;

/**
 * Boxed values to and from Calcite's literals. Those hold booleans, numbers, text and binary; any
 * other value is a CAST of its text, since Calcite's forms lose microseconds or months.
 */
final class Literals {
  private Literals() {}

  static RexNode toRex(@Nullable Object value, DataType type) {
    RexBuilder builder = RexCalls.BUILDER;
    RelDataType relType = TypeFactory.toRelType(type, value == null);
    RexLiteral literal;
    if (value == null) {
      literal = builder.makeNullLiteral(relType);
    } else if (value instanceof Boolean truth) {
      literal = builder.makeLiteral(truth);
    } else if (type.kind().isExact()) {
      literal = builder.makeExactLiteral(Decimals.of(value), relType);
    } else if (value instanceof Double number && Double.isFinite(number)) {
      literal = builder.makeApproxLiteral(number, relType);
    } else if (value instanceof byte[] bytes) {
      literal = builder.makeBinaryLiteral(new ByteString(bytes));
    } else {
      literal = builder.makeLiteral(Values.text(value));
    }
    return literal.getType().equals(relType)
        ? literal
        : builder.makeAbstractCast(relType, literal, false);
  }

  static Constant toConstant(RexLiteral literal) {
    DataType type = TypeFactory.toDataType(literal.getType());
    Object value = literal.getValue();
    if (value == null) {
      return new Constant(null, type);
    } else if (value instanceof NlsString text) {
      value = Values.canonical(text.getValue());
    } else if (value instanceof ByteString bytes) {
      value = bytes.getBytes();
    } else if (!(value instanceof BigDecimal
        || value instanceof Double
        || value instanceof Boolean)) {
      throw new IllegalArgumentException("Not one of our literals: " + literal);
    }
    return new Constant(Casts.convert(value, type, ZoneOffset.UTC), type);
  }
}
