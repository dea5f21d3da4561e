<#-- Expressions, with PostgreSQL's precedence. A run of AND or of OR is one call. -->

SqlNode Expression() : { SqlNode e; List<SqlNode> terms = null; }
{
  { enter(); } e = Conjunction()
  ( LOOKAHEAD(1) <OR> { terms = Calls.appended(terms, e); } e = Conjunction() )* {
    leave();
    return Calls.chain(SqlStdOperatorTable.OR, terms, e);
  }
}

SqlNode Conjunction() : { SqlNode e; List<SqlNode> terms = null; }
{
  e = Negation() ( LOOKAHEAD(1) <AND> { terms = Calls.appended(terms, e); } e = Negation() )* {
    return Calls.chain(SqlStdOperatorTable.AND, terms, e);
  }
}

SqlNode Negation() : { SqlNode e; SqlParserPos pos; }
{
  <NOT> { pos = getPos(); enter(); } e = Negation() { leave(); return Calls.negated(true, pos, e); }
| e = Membership() ( LOOKAHEAD(1) ( e = Comparison(e) | e = Is(e) ) )* { return e; }
}

SqlNode Comparison(SqlNode left) : { SqlOperator operator; SqlParserPos pos; SqlNode right; boolean all; }
{
  ( <EQ> { operator = SqlStdOperatorTable.EQUALS; }
  | <NE> { operator = SqlStdOperatorTable.NOT_EQUALS; }
  | <LT> { operator = SqlStdOperatorTable.LESS_THAN; }
  | <LE> { operator = SqlStdOperatorTable.LESS_THAN_OR_EQUAL; }
  | <GT> { operator = SqlStdOperatorTable.GREATER_THAN; }
  | <GE> { operator = SqlStdOperatorTable.GREATER_THAN_OR_EQUAL; }
  )
  { pos = getPos(); }
  ( LOOKAHEAD(2) ( ( <ANY> | <SOME> ) { all = false; } | <ALL> { all = true; } )
    <LPAREN> right = Query() <RPAREN> { return Calls.quantified(operator, all, pos, left, right); }
  | ( LOOKAHEAD(<NOT>) right = Negation() | right = Membership() ) {
      return Calls.of(operator, pos, left, right);
    }
  )
}

SqlNode Is(SqlNode e) : { boolean not = false; SqlParserPos pos; SqlOperator operator; SqlNode right; }
{
  <IS> { pos = getPos(); } [ <NOT> { not = true; } ]
  ( LOOKAHEAD({ atWord("json") }) <IDENTIFIER> {
      return Calls.negated(not, pos, Calls.function("json_valid", pos, e));
    }
  | <DISTINCT> <FROM> right = Membership() {
      operator = not ? SqlStdOperatorTable.IS_NOT_DISTINCT_FROM : SqlStdOperatorTable.IS_DISTINCT_FROM;
      return Calls.of(operator, pos, e, right);
    }
  | LOOKAHEAD(1) ( <NULL> | <UNKNOWN> ) { operator = not ? SqlStdOperatorTable.IS_NOT_NULL : SqlStdOperatorTable.IS_NULL; }
  | LOOKAHEAD(1) <TRUE> { operator = not ? SqlStdOperatorTable.IS_NOT_TRUE : SqlStdOperatorTable.IS_TRUE; }
  | LOOKAHEAD(1) <FALSE> { operator = not ? SqlStdOperatorTable.IS_NOT_FALSE : SqlStdOperatorTable.IS_FALSE; }
  | right = Membership() {
      operator = not ? SqlStdOperatorTable.IS_DISTINCT_FROM : SqlStdOperatorTable.IS_NOT_DISTINCT_FROM;
      return Calls.of(operator, pos, e, right);
    }
  )
  { return Calls.of(operator, pos, e); }
}

SqlNode Membership() : { SqlNode e; boolean not; SqlParserPos pos; }
{
  e = Operation(1)
  ( LOOKAHEAD({ atMembership() })
    ( <NOT> { not = true; } | { not = false; } ) { pos = getPos(); }
    ( e = In(e) | e = Between(e) | e = Match(e) ) { e = Calls.negated(not, pos, e); }
  )*
  { return e; }
}

SqlNode In(SqlNode e) : { SqlParserPos pos; List<SqlNode> items = new ArrayList<SqlNode>(); }
{
  <IN> { pos = getPos(); } <LPAREN> [ AddParenthesizedItems(items) ] <RPAREN> {
    return Calls.in(pos, e, items);
  }
}

SqlNode Between(SqlNode e) : { SqlParserPos pos; boolean symmetric = false; SqlNode low, high; }
{
  <BETWEEN> { pos = getPos(); } [ LOOKAHEAD(1) <SYMMETRIC> { symmetric = true; } ]
  low = Operation(1) <AND> high = Operation(1) {
    return Calls.of(
        symmetric ? SqlStdOperatorTable.SYMMETRIC_BETWEEN : SqlStdOperatorTable.BETWEEN, pos, e, low, high);
  }
}

SqlNode Match(SqlNode e) : { String name; SqlParserPos pos; SqlNode pattern, escape = null; }
{
  ( <LIKE> { name = "like"; }
  | <ILIKE> { name = "ilike"; }
  | <SIMILAR> <TO> { name = "similar_to"; }
  | <GLOB> { name = "glob_match"; }
  | <REGEXP> { name = "regexp_like"; }
  )
  { pos = getPos(); } pattern = Operation(1)
  [ LOOKAHEAD(2) ( <ESCAPE> escape = Operation(1) | <LBRACE> <ESCAPE> escape = Operation(1) <RBRACE> ) ] {
    return Calls.function(name, pos, e, pattern, escape);
  }
}

<#-- Binary operators that bind at least as tightly as the given level; see Calls.precedence. -->
SqlNode Operation(int level) : { SqlNode e, right; int operator; SqlParserPos pos; }
{
  e = Unary()
  ( LOOKAHEAD({ Calls.precedence(kind(1)) >= level })
    ( <CONCAT> | <AMPERSAND> | <BAR> | <SHIFT_LEFT> | <SHIFT_RIGHT> | <ARROW> | <LONG_ARROW>
    | <TILDE> | <TILDE_STAR> | <NOT_TILDE> | <NOT_TILDE_STAR>
    | <PLUS> | <MINUS> | <STAR> | <SLASH> | <PERCENT> | <CARET>
    )
    { operator = token.kind; pos = getPos(); }
    right = Operation(Calls.precedence(operator) + 1) { e = Calls.binary(operator, pos, e, right); }
  )*
  { return e; }
}

SqlNode Unary() : { SqlNode e, zone; int operator; SqlParserPos pos; DataType type; }
{
  ( <PLUS> | <MINUS> | <TILDE> ) { operator = token.kind; pos = getPos(); enter(); } e = Unary() {
    leave();
    return Calls.unary(operator, pos, e);
  }
| e = Primary()
  ( LOOKAHEAD(2)
    ( <DOUBLE_COLON> { pos = getPos(); } type = DataType() { e = Calls.cast(pos, e, type); }
    | <AT> <TIME> <ZONE> { pos = getPos(); } zone = Primary() { e = Calls.function("timezone", pos, zone, e); }
    )
  )*
  { return e; }
}

SqlNode Primary() : { SqlNode e; SqlParserPos pos; List<SqlNode> items; }
{
  ( ( <NUMBER> | <STRING> | <BINARY_STRING> ) { e = constant(); }
  | <HOOK> { e = parameter(); }
  | <NULL> { e = new Constant(null, getPos()); }
  | <TRUE> { e = new Constant(Boolean.TRUE, getPos()); }
  | <FALSE> { e = new Constant(Boolean.FALSE, getPos()); }
  | e = Default()
  | e = Case()
  | <EXISTS> { pos = getPos(); } <LPAREN> e = Query() <RPAREN> {
      e = Calls.of(SqlStdOperatorTable.EXISTS, pos, e);
    }
  | LOOKAHEAD({ kind(1) == LPAREN || (kind(1) == ROW && kind(2) == LPAREN) })
    [ <ROW> ] <LPAREN> { pos = getPos(); items = new ArrayList<SqlNode>(); }
    AddParenthesizedItems(items) <RPAREN> {
      e = items.size() == 1 ? items.get(0) : new SqlBasicCall(SqlStdOperatorTable.ROW, items, pos);
    }
  | e = Escape()
  | LOOKAHEAD({ atInterval() }) e = Interval()
  | LOOKAHEAD({ atTypedLiteral() }) e = TypedLiteral()
  | e = NameOrFunction()
  )
  { return e; }
}

<#-- One query, or a list of expressions. A query may begin with a term in parentheses. -->
void AddParenthesizedItems(List<SqlNode> items) : { SqlNode e; }
{
  LOOKAHEAD({ atQuery(1) }) e = Query() { items.add(e); }
| e = Expression()
  ( LOOKAHEAD({ Queries.isQuery(e) }) e = QueryTail(e) | {} ) { items.add(e); }
  ( <COMMA> AddExpression(items) )*
}

SqlNode Case() :
{
  SqlParserPos pos;
  SqlOperator operator = SqlStdOperatorTable.CASE;
  List<SqlNode> operands = new ArrayList<SqlNode>();
}
{
  <CASE> { pos = getPos(); } [ AddExpression(operands) { operator = Calls.SIMPLE_CASE; } ]
  ( <WHEN> AddExpression(operands) <THEN> AddExpression(operands) )+
  ( <ELSE> AddExpression(operands) | { operands.add(new Constant(null, pos)); } )
  <END> { return new SqlBasicCall(operator, operands, pos); }
}

SqlNode TypedLiteral() : { DataType type; }
{
  type = DataType() <STRING> { return Calls.cast(getPos(), constant(), type); }
}

SqlNode Interval() : { SqlParserPos pos; boolean negative = false; SqlNode amount; String unit = null, last = null; }
{
  <INTERVAL> { pos = getPos(); enter(); } [ <PLUS> | <MINUS> { negative = true; } ] amount = Primary()
  [ LOOKAHEAD({ atUnit(1) }) unit = Unit() [ LOOKAHEAD({ kind(1) == TO && atUnit(2) }) <TO> last = Unit() ] ] {
    leave();
    return IntervalLiterals.of(pos, negative, amount, unit, last);
  }
}

String Unit() : { String unit; }
{
  <IDENTIFIER> { unit = token.image; } [ LOOKAHEAD(1) <LPAREN> <NUMBER> <RPAREN> ] { return unit; }
}

<#-- JDBC's escapes for a function and for a date, time or timestamp. -->
SqlNode Escape() : { SqlNode e; DataType type; }
{
  <LBRACE>
  ( <FN> { enter(); } e = NameOrFunction() { leave(); e = Calls.escaped(e); }
  | <IDENTIFIER> { type = escapedType(); } <STRING> { e = Calls.cast(getPos(), constant(), type); }
  )
  <RBRACE> { return e; }
}
