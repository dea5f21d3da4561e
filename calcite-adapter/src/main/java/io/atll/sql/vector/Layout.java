package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.type.TypeKind;

/** Which class of vector holds a type's values. */
public enum Layout {
  LONG,
  DOUBLE,
  BYTES,
  OBJECT;

  /** The usual layout. A DECIMAL vector that holds a value too wide for a long is OBJECT. */
  public static Layout of(DataType type) {
    TypeKind kind = type.kind();
    if (LongEncoding.covers(type)) {
      return LONG;
    } else if (kind.isApproximate()) {
      return DOUBLE;
    }
    return kind.isText() || kind == TypeKind.VARBINARY ? BYTES : OBJECT;
  }
}
