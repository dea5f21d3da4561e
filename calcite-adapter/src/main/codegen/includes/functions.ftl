<#-- Calls. Those with a syntax of their own become plain calls by name. -->

SqlNode NameOrFunction() : { SqlNode e; SqlIdentifier name; SqlParserPos pos; String function; }
{
  ( LOOKAHEAD(2) e = SpecialFunction()
  | ( <CURRENT_DATE> | <CURRENT_TIME> | <CURRENT_TIMESTAMP> | <LOCALTIME> | <LOCALTIMESTAMP>
    | <CURRENT_SCHEMA> | <CURRENT_USER>
    )
    { name = new SqlIdentifier(token.image, getPos()); }
    ( LOOKAHEAD(1) e = FunctionCall(name) | { e = Calls.function(token.image, getPos()); } )
  | ( <LEFT> | <RIGHT> ) e = FunctionCall(new SqlIdentifier(token.image, getPos()))
  | LOOKAHEAD(3) ( <NEXT> { function = "nextval"; } | <CURRENT> { function = "currval"; } )
    { pos = getPos(); } <VALUE> <FOR> name = CompoundIdentifier() {
      e = Calls.sequence(function, pos, name);
    }
  | name = CompoundIdentifier() ( LOOKAHEAD(1) e = FunctionCall(name) | { e = name; } )
  )
  { return e; }
}

SqlNode SpecialFunction() :
{ SqlParserPos pos; SqlNode e, a = null, b = null, c = null; DataType type; String name = "btrim"; }
{
  ( <CAST> { pos = getPos(); } <LPAREN> e = Expression() <AS> type = DataType() {
      e = Calls.cast(pos, e, type);
    }
  | <CONVERT> { pos = getPos(); } <LPAREN> e = Expression() <COMMA> type = DataType() {
      e = Calls.cast(pos, e, type);
    }
  | <EXTRACT> { pos = getPos(); } <LPAREN>
    ( <STRING> { a = constant(); } | name = Identifier() { a = new Constant(name, getPos()); } )
    <FROM> e = Expression() { e = Calls.function("date_part", pos, a, e); }
  | <POSITION> { pos = getPos(); enter(); } <LPAREN> a = Operation(1) { leave(); }
    ( <IN> | <COMMA> ) e = Expression() { e = Calls.function("strpos", pos, e, a); }
  | <SUBSTRING> { pos = getPos(); } <LPAREN> e = Expression()
    ( ( <FROM> | <COMMA> ) a = Expression() | { a = new Constant(Long.valueOf(1), pos); } )
    [ ( <FOR> | <COMMA> ) b = Expression() ] { e = Calls.function("substring", pos, e, a, b); }
  | <OVERLAY> { pos = getPos(); } <LPAREN> e = Expression() <PLACING> a = Expression()
    <FROM> b = Expression() [ <FOR> c = Expression() ] {
      e = Calls.function("overlay", pos, e, a, b, c);
    }
  | <TRIM> { pos = getPos(); } <LPAREN>
    [ LOOKAHEAD({ atTrimSide() }) ( <BOTH> | <LEADING> { name = "ltrim"; } | <TRAILING> { name = "rtrim"; } ) ]
    ( <FROM> e = Expression()
    | e = Expression() [ <FROM> { a = e; } e = Expression() | <COMMA> a = Expression() ]
    )
    { e = Calls.function(name, pos, e, a); }
  )
  <RPAREN> { return e; }
}

SqlNode FunctionCall(SqlIdentifier name) :
{
  SqlParserPos pos = name.getParserPosition();
  SqlLiteral quantifier = null;
  List<SqlNode> arguments = new ArrayList<SqlNode>();
  SqlNodeList order = null;
  boolean ignoreNulls = false;
  DataType type = null;
  SqlNode e, other;
}
{
  ( LOOKAHEAD({ atPairs() }) <LPAREN>
    [ AddPair(arguments) ( <COMMA> AddPair(arguments) )* [ order = OrderBy() ] ]
  | <LPAREN>
    [ <STAR> { arguments.add(SqlIdentifier.star(getPos())); }
    | [ quantifier = AllOrDistinct() ] AddParenthesizedItems(arguments)
      [ ignoreNulls = IgnoreNulls() ] [ order = OrderBy() ] [ <SEPARATOR> AddExpression(arguments) ]
      [ <RETURNING> type = DataType() ]
    ]
  )
  <RPAREN>
  [ LOOKAHEAD(2) ignoreNulls = IgnoreNulls() ]
  [ LOOKAHEAD({ order == null && kind(1) == WITHIN && kind(2) == GROUP })
    <WITHIN> <GROUP> <LPAREN> order = OrderBy() <RPAREN>
  ]
  {
    e = Calls.named(name, quantifier, arguments);
    e = ignoreNulls ? Calls.of(SqlStdOperatorTable.IGNORE_NULLS, pos, e) : e;
    e = order != null ? Calls.of(SqlStdOperatorTable.WITHIN_GROUP, pos, e, order) : e;
  }
  [ LOOKAHEAD(2) <FILTER> <LPAREN> other = Where() <RPAREN> {
      e = Calls.of(SqlStdOperatorTable.FILTER, pos, e, other);
    }
  ]
  [ LOOKAHEAD(1) <OVER> ( other = WindowSpecification() | other = SimpleIdentifier() ) {
      e = Calls.of(SqlStdOperatorTable.OVER, pos, e, other);
    }
  ]
  { return type == null ? e : Calls.cast(pos, e, type); }
}

<#-- A member of a JSON object. -->
void AddPair(List<SqlNode> arguments) : {}
{
  [ LOOKAHEAD({ kind(1) == KEY && kind(2) != VALUE && kind(2) != COMMA && kind(2) != COLON && kind(2) != DOT }) <KEY> ]
  AddExpression(arguments) ( <VALUE> | <COLON> | <COMMA> ) AddExpression(arguments)
}

boolean IgnoreNulls() : {}
{
  <IGNORE> <NULLS> { return true; }
| <RESPECT> <NULLS> { return false; }
}
