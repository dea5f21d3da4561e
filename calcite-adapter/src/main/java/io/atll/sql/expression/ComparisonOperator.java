package io.atll.sql.expression;

/** The six comparisons, each as the set of orders (less, equal, greater) that it accepts. */
public enum ComparisonOperator {
  LESS("<", 0b001),
  EQUAL("=", 0b010),
  LESS_OR_EQUAL("<=", 0b011),
  GREATER(">", 0b100),
  NOT_EQUAL("<>", 0b101),
  GREATER_OR_EQUAL(">=", 0b110);

  private final String symbol;
  private final int accepted;

  ComparisonOperator(String symbol, int accepted) {
    this.symbol = symbol;
    this.accepted = accepted;
  }

  /** 1 if the operator accepts a result of {@code compare}, else 0; without a branch. */
  public int accept(int order) {
    return (accepted >> (Integer.signum(order) + 1)) & 1;
  }

  public String symbol() {
    return symbol;
  }
}
