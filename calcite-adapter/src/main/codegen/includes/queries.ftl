<#-- Queries and their clauses. -->

SqlNode Query() : { SqlNodeList with = null; SqlNode query; }
{
  { enter(); } [ with = WithList() ] query = QueryBody() { leave(); return Queries.with(with, query); }
}

SqlNodeList WithList() : { boolean recursive = false; SqlNodeList items; }
{
  <WITH> { items = new SqlNodeList(getPos()); } [ LOOKAHEAD(1) <RECURSIVE> { recursive = true; } ]
  AddWithItem(items, recursive) ( <COMMA> AddWithItem(items, recursive) )* { return items; }
}

void AddWithItem(SqlNodeList items, boolean recursive) :
{ SqlIdentifier name; SqlNodeList columns = null; SqlNode query; }
{
  name = SimpleIdentifier() [ columns = ParenthesizedSimpleIdentifierList() ]
  <AS> [ [ <NOT> ] <MATERIALIZED> ] <LPAREN> query = Query() <RPAREN> {
    SqlParserPos pos = name.getParserPosition();
    items.add(new SqlWithItem(pos, name, columns, query, SqlLiteral.createBoolean(recursive, pos)));
  }
}

SqlNode QueryBody() : { SqlNode query; }
{
  query = QueryPrimary() query = QueryTail(query) { return query; }
}

<#-- What may follow a query's first term: set operations, an order and a limit. -->
SqlNode QueryTail(SqlNode first) :
{
  SqlNode query, right;
  SqlOperator operator;
  SqlParserPos pos;
  List<SqlNode> terms;
  SqlNodeList order = null;
  SqlNode[] offsetFetch = new SqlNode[2];
}
{
  query = Intersection(first)
  ( operator = UnionOrExcept() { pos = getPos(); terms = new ArrayList<SqlNode>(); terms.add(query); }
    right = QueryPrimary() right = Intersection(right) { terms.add(right); }
    ( LOOKAHEAD({ atAgain(operator) })
      UnionOrExcept() right = QueryPrimary() right = Intersection(right) { terms.add(right); }
    )*
    { query = new SqlBasicCall(operator, terms, pos); }
  )*
  [ LOOKAHEAD(1) order = OrderBy() ]
  [ ( Limit(offsetFetch) [ Offset(offsetFetch) ] )
  | ( Offset(offsetFetch) [ Limit(offsetFetch) ] )
  ]
  { return Queries.ordered(query, order, offsetFetch[0], offsetFetch[1]); }
}

SqlOperator UnionOrExcept() : { boolean all; }
{
  <UNION> all = SetQuantifier() {
    return all ? SqlStdOperatorTable.UNION_ALL : SqlStdOperatorTable.UNION;
  }
| <EXCEPT> all = SetQuantifier() {
    return all ? SqlStdOperatorTable.EXCEPT_ALL : SqlStdOperatorTable.EXCEPT;
  }
}

SqlNode Intersection(SqlNode query) : { boolean all; SqlParserPos pos; SqlNode right; }
{
  ( <INTERSECT> { pos = getPos(); } all = SetQuantifier() right = QueryPrimary() {
      query = Calls.of(
          all ? SqlStdOperatorTable.INTERSECT_ALL : SqlStdOperatorTable.INTERSECT, pos, query, right);
    }
  )*
  { return query; }
}

boolean SetQuantifier() : {}
{
  <ALL> { return true; }
| [ <DISTINCT> ] { return false; }
}

void Limit(SqlNode[] offsetFetch) : {}
{
  <LIMIT>
  ( <ALL>
  | offsetFetch[1] = Operation(1)
    [ LOOKAHEAD(1) <COMMA> { offsetFetch[0] = offsetFetch[1]; } offsetFetch[1] = Operation(1) ]
  )
| <FETCH> ( <FIRST> | <NEXT> )
  ( LOOKAHEAD(1) ( <ROW> | <ROWS> ) { offsetFetch[1] = new Constant(Long.valueOf(1), getPos()); }
  | offsetFetch[1] = Operation(1) ( <ROW> | <ROWS> )
  )
  <ONLY>
| <LBRACE> <LIMIT> offsetFetch[1] = Operation(1) [ Offset(offsetFetch) ] <RBRACE>
}

void Offset(SqlNode[] offsetFetch) : {}
{
  <OFFSET> offsetFetch[0] = Operation(1) [ <ROW> | <ROWS> ]
}

SqlNode QueryPrimary() : { SqlNode query; }
{
  ( query = Select()
  | query = Values()
  | <TABLE> query = CompoundIdentifier() { query = Queries.selectAll(query); }
  | <LPAREN> query = Query() <RPAREN>
  )
  { return query; }
}

SqlNode Select() :
{
  SqlParserPos pos;
  SqlLiteral quantifier;
  SqlNodeList keywords, items, groups = null, windows = null;
  SqlNode from = null, where = null, having = null, qualify = null, top = null;
  List<SqlNode> keys = new ArrayList<SqlNode>();
}
{
  <SELECT> { pos = getPos(); keywords = new SqlNodeList(pos); items = new SqlNodeList(pos); }
  [ LOOKAHEAD(2) <DISTINCT> <ON> <LPAREN> AddExpressions(keys) <RPAREN> {
      qualify = new SqlBasicCall(Calls.DISTINCT_ON, keys, pos);
    }
  | quantifier = AllOrDistinct() { keywords.add(quantifier); }
  ]
  ( LOOKAHEAD({ atWord("top") && (kind(2) == NUMBER || kind(2) == HOOK) })
    <IDENTIFIER> top = Primary()
  | {}
  )
  AddSelectItem(items) ( LOOKAHEAD(1) <COMMA> AddSelectItem(items) )*
  [ <FROM> from = FromClause() ]
  [ where = Where() ]
  [ <GROUP> <BY> { groups = new SqlNodeList(GroupingElementList(), pos); } ]
  [ having = Having() ]
  [ windows = Window() ]
  [ LOOKAHEAD({ qualify == null && kind(1) == QUALIFY }) qualify = Qualify() ] {
    return new SqlSelect(
        pos, keywords, items, from, where, groups, having, windows, qualify, null, null, top, null);
  }
}

void AddSelectItem(List<SqlNode> items) : { Token before = token; SqlNode e; SqlIdentifier alias; }
{
  <STAR> { items.add(SqlIdentifier.star(getPos())); }
| e = Expression()
  ( LOOKAHEAD({ atAlias() }) alias = Alias() { items.add(Calls.alias(e, alias)); }
  | { items.add(Queries.labelled(e, textAfter(before))); }
  )
}

SqlIdentifier Alias() : { SqlIdentifier alias; }
{
  <AS>
  ( LOOKAHEAD({ atReservedLabel() }) { getNextToken(); return new SqlIdentifier(token.image, getPos()); }
  | <STRING> { return new SqlIdentifier(string(), getPos()); }
  | alias = SimpleIdentifier() { return alias; }
  )
| alias = SimpleIdentifier() { return alias; }
}

SqlNode Values() : { SqlParserPos pos; List<SqlNode> rows = new ArrayList<SqlNode>(); SqlNode row; }
{
  <VALUES> { pos = getPos(); } row = Expression() { rows.add(Calls.asRow(row)); }
  ( LOOKAHEAD(1) <COMMA> row = Expression() { rows.add(Calls.asRow(row)); } )* {
    return new SqlBasicCall(SqlStdOperatorTable.VALUES, rows, pos);
  }
}

SqlNode FromClause() : { SqlNode from, right; }
{
  from = TableReference()
  ( LOOKAHEAD(1) <COMMA> right = TableReference() {
      from = Queries.join(from, JoinType.CROSS, right, null);
    }
  )*
  { return from; }
}

SqlNode TableReference() : { SqlNode from; }
{
  { enter(); } from = TablePrimary() ( LOOKAHEAD(1) from = Join(from) )* { leave(); return from; }
}

SqlNode Join(SqlNode left) : { SqlLiteral natural; JoinType type; SqlNode right, condition = null; }
{
  <CROSS> <JOIN> right = TablePrimary() { return Queries.join(left, JoinType.CROSS, right, null); }
| natural = Natural()
  ( <LEFT> [ <OUTER> ] { type = JoinType.LEFT; }
  | <RIGHT> [ <OUTER> ] { type = JoinType.RIGHT; }
  | <FULL> [ <OUTER> ] { type = JoinType.FULL; }
  | [ <INNER> ] { type = JoinType.INNER; }
  )
  <JOIN> right = TablePrimary()
  ( LOOKAHEAD({ natural.booleanValue() }) { return Queries.naturalJoin(left, type, right); }
  | { enter(); } ( LOOKAHEAD(1) right = Join(right) )* { leave(); }
    ( <ON> condition = Expression() | <USING> condition = ParenthesizedSimpleIdentifierList() ) {
      return Queries.join(left, type, right, condition);
    }
  )
}

SqlNode TablePrimary() : { SqlNode table; SqlIdentifier name, alias; SqlNodeList columns = null; }
{
  <LBRACE> <OJ> table = TableReference() <RBRACE> { return table; }
| ( LOOKAHEAD(2) <LATERAL> <LPAREN> table = Query() <RPAREN> {
      table = Calls.of(SqlStdOperatorTable.LATERAL, table.getParserPosition(), table);
    }
  | name = CompoundIdentifier() ( LOOKAHEAD(1) table = FunctionCall(name) | { table = name; } )
  | <LPAREN>
    ( LOOKAHEAD({ atQuery(1) }) table = Query()
    | table = TableReference() ( LOOKAHEAD({ Queries.isQuery(table) }) table = QueryTail(table) | {} )
    )
    <RPAREN>
  )
  [ LOOKAHEAD({ atAlias() }) alias = Alias() [ columns = ParenthesizedSimpleIdentifierList() ] {
      table = Queries.aliased(table, alias, columns);
    }
  ]
  { return table; }
}

SqlNodeList OrderBy() : { SqlNodeList items; }
{
  <ORDER> <BY> { items = new SqlNodeList(getPos()); } OrderItemList(items) { return items; }
}

void AddOrderItem(List<SqlNode> items) : { SqlNode e; }
{
  e = Expression()
  [ <ASC> | <DESC> { e = Calls.of(SqlStdOperatorTable.DESC, getPos(), e); } ]
  [ <NULLS>
    ( <FIRST> { e = Calls.of(SqlStdOperatorTable.NULLS_FIRST, getPos(), e); }
    | <LAST> { e = Calls.of(SqlStdOperatorTable.NULLS_LAST, getPos(), e); }
    )
  ]
  { items.add(e); }
}

SqlWindow WindowSpecification() :
{
  Span s;
  SqlIdentifier base = null;
  SqlNodeList partition = SqlNodeList.EMPTY, order = SqlNodeList.EMPTY;
  boolean rows = false, groups = false;
  SqlNode lower = null, upper = null;
  SqlLiteral exclude = SqlWindow.createExcludeNoOthers(SqlParserPos.ZERO);
}
{
  <LPAREN> { s = span(); }
  [ LOOKAHEAD({ atWindowName() }) base = SimpleIdentifier() ]
  [ <PARTITION> <BY> partition = ExpressionCommaList(s) ]
  [ order = OrderBy() ]
  [ ( <ROWS> { rows = true; } | <RANGE> | <GROUPS> { groups = true; } )
    ( <BETWEEN> lower = WindowRange() <AND> upper = WindowRange() | lower = WindowRange() )
    exclude = WindowExclusion()
  ]
  <RPAREN> {
    return SqlWindow.create(null, base, partition, order, SqlLiteral.createBoolean(rows, s.pos()),
        Calls.inGroups(groups, lower), Calls.inGroups(groups, upper), null, exclude, s.pos());
  }
}
