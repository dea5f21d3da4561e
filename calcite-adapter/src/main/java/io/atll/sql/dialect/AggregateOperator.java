package io.atll.sql.dialect;

import io.atll.sql.function.Signature;
import io.atll.sql.type.DataType;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.util.Optionality;

/** An aggregate or window function, as Calcite sees it: a name, parameters and a result type. */
public final class AggregateOperator extends SqlAggFunction {
  /** Where a function may be used, and whether it can give NULL. */
  enum Use {
    AGGREGATE,
    /** An aggregate that is never NULL. */
    COUNTER,
    /** Only with OVER. */
    WINDOW,
    /** Only with OVER, and never NULL. */
    RANK
  }

  private final Use use;
  private final List<Signature> signatures;
  private final Function<List<DataType>, DataType> result;

  AggregateOperator(
      String name, Use use, String signatures, Function<List<DataType>, DataType> result) {
    super(
        name,
        null,
        SqlKind.OTHER_FUNCTION,
        binding -> null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM,
        false,
        use == Use.WINDOW || use == Use.RANK,
        Optionality.OPTIONAL);
    this.use = use;
    this.signatures = Stream.of(signatures.split(" or ", -1)).map(Signature::new).toList();
    this.result = result;
  }

  /** The types to which arguments must be cast. Fails with 42883 if they do not fit. */
  public List<DataType> parameterTypes(List<DataType> arguments) {
    Signature signature = signatures.get(Signature.choose(getName(), signatures, arguments));
    List<DataType> types =
        IntStream.range(0, arguments.size())
            .mapToObj(i -> signature.parameterType(i, arguments.get(i)))
            .toList();
    DataType value = result.apply(types);
    if (use == Use.WINDOW && types.size() == 3) {
      // LAG and LEAD give either their first argument or their default.
      return List.of(value, types.get(1), value);
    }
    boolean countsTruths = getName().equals("SUM") && types.get(0).equals(DataType.BOOLEAN);
    return countsTruths ? List.of(DataType.INTEGER) : types;
  }

  /** The result's type, for arguments before or after their conversion. */
  public RelDataType resultType(List<DataType> arguments) {
    boolean nullable = use == Use.AGGREGATE || use == Use.WINDOW;
    return TypeFactory.toRelType(result.apply(parameterTypes(arguments)), nullable);
  }

  @Override
  public RelDataType inferReturnType(SqlOperatorBinding binding) {
    return resultType(binding.collectOperandTypes().stream().map(TypeFactory::toDataType).toList());
  }

  @Override
  public boolean allowsNullTreatment() {
    return use == Use.WINDOW;
  }
}
