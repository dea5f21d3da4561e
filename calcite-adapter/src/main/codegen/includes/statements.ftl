<#-- Statements that read or write rows, and those that steer the connection. -->

Statement WholeStatement() : { Statement statement; }
{
  ( LOOKAHEAD(1) statement = Explain()
  | LOOKAHEAD(1) statement = DdlStatement()
  | LOOKAHEAD(1) statement = Control()
  | statement = DataStatement()
  )
  ( <SEMICOLON> )* <EOF> { return statement; }
}

SqlNode WholeExpression() : { SqlNode e; }
{
  e = Expression() <EOF> { return e; }
}

SqlNode WholeQuery() : { SqlNode query; }
{
  query = Query() <EOF> { return query; }
}

ObjectName WholeName() : { ObjectName name; }
{
  name = ObjectName() <EOF> { return name; }
}

Statement Explain() : { boolean analyze = false; DataStatement statement; }
{
  <EXPLAIN>
  [ LOOKAHEAD(2) <LPAREN> <ANALYZE> <RPAREN> { analyze = true; } ]
  [ <ANALYZE> { analyze = true; } | <QUERY> <PLAN> | <PLAN> <FOR> ]
  statement = DataStatement() { return new Statement.Explain(statement, analyze); }
}

DataStatement DataStatement() : { SqlNodeList with = null; DataStatement statement; SqlNode query; }
{
  statement = Call() { return statement; }
| <LBRACE> statement = Call() <RBRACE> { return statement; }
| [ with = WithList() ]
  ( statement = Insert(with)
  | statement = Update(with)
  | statement = Delete(with)
  | statement = Merge(with)
  | query = QueryBody() { statement = new Query(Queries.with(with, query), false); }
    [ <FOR>
      ( <UPDATE> { statement = new Query(Queries.with(with, query), true); }
        [ <OF> CompoundIdentifier() ( <COMMA> CompoundIdentifier() )* ]
      | <READ> <ONLY>
      )
    ]
  )
  { return statement; }
}

DataStatement Call() : { SqlNode e; Token before; }
{
  <CALL> { before = token; } e = Expression() { return Queries.call(e, textAfter(before)); }
}

DataStatement Insert(SqlNodeList with) :
{
  SqlIdentifier table, alias = null;
  List<Name> columns = Collections.emptyList();
  SqlNode source = null;
  boolean overriding = false;
  OnConflict onConflict = null;
  List<SqlNode> returning;
}
{
  ( <INSERT>
    [ <OR>
      ( <REPLACE> { onConflict = new OnConflict.Replace(); }
      | <IGNORE> { onConflict = new OnConflict.Ignore(ConflictKey.ANY); }
      )
    ]
  | <REPLACE> { onConflict = new OnConflict.Replace(); }
  )
  <INTO> table = CompoundIdentifier() [ <AS> alias = SimpleIdentifier() ]
  [ LOOKAHEAD(2) ( LOOKAHEAD(2) columns = Names() | <LPAREN> <RPAREN> ) ]
  [ <OVERRIDING> <SYSTEM> <VALUE> { overriding = true; } ]
  ( <DEFAULT_> <VALUES>
  | LOOKAHEAD(3) <VALUES> <LPAREN> <RPAREN>
  | source = Query()
  )
  [ LOOKAHEAD({ onConflict == null && kind(1) == ON }) onConflict = OnConflict() ]
  returning = Returning() {
    return new Insert(
        new Target(table, alias, with), columns, overriding, source, onConflict, returning);
  }
}

OnConflict OnConflict() :
{
  ConflictKey key = ConflictKey.ANY;
  List<Name> columns;
  Name constraint;
  List<Assignment> assignments;
  SqlNode where = null;
}
{
  <ON> <CONFLICT>
  [ columns = Names() { key = new ConflictKey(columns, null); }
  | <ON> <CONSTRAINT> constraint = Name() {
      key = new ConflictKey(Collections.<Name>emptyList(), constraint);
    }
  ]
  <DO>
  ( <NOTHING> { return new OnConflict.Ignore(key); }
  | <UPDATE> assignments = Assignments() [ where = Where() ] {
      return new OnConflict.Change(key, assignments, where);
    }
  )
}

DataStatement Update(SqlNodeList with) :
{
  Target target;
  List<Assignment> assignments;
  SqlNode from = null, where = null;
  List<SqlNode> returning;
}
{
  <UPDATE> target = Target(with) assignments = Assignments()
  [ <FROM> from = FromClause() ] [ where = Where() ] returning = Returning() {
    return new Update(target, assignments, from, where, returning);
  }
}

DataStatement Delete(SqlNodeList with) :
{ Target target; SqlNode using = null, where = null; List<SqlNode> returning; }
{
  <DELETE> <FROM> target = Target(with)
  [ <USING> using = FromClause() ] [ where = Where() ] returning = Returning() {
    return new Delete(target, using, where, returning);
  }
}

DataStatement Merge(SqlNodeList with) :
{
  Target target;
  SqlNode source, condition;
  MergeClause clause;
  List<Name> columns = Collections.emptyList(), key = columns;
  List<MergeClause> clauses = new ArrayList<MergeClause>();
}
{
  <MERGE> <INTO> target = Target(with)
  ( <USING> source = TableReference() <ON> condition = Expression()
    ( clause = MergeClause() { clauses.add(clause); } )+ {
      return new Merge(target, source, condition, clauses);
    }
  | [ LOOKAHEAD(2) columns = Names() ] [ <KEY> key = Names() ] source = Query() {
      return new Insert(target, columns, false, source, new OnConflict.Overwrite(key),
          Collections.<SqlNode>emptyList());
    }
  )
}

MergeClause MergeClause() :
{
  SqlNode condition = null;
  List<Assignment> assignments;
  List<Name> columns = Collections.emptyList();
  List<SqlNode> values = new ArrayList<SqlNode>();
}
{
  <WHEN>
  ( <MATCHED> [ <AND> condition = Expression() ] <THEN>
    ( <UPDATE> assignments = Assignments() { return new MergeClause.Change(condition, assignments); }
    | <DELETE> { return new MergeClause.Remove(condition); }
    | <DO> <NOTHING> { return new MergeClause.Skip(condition, true); }
    )
  | <NOT> <MATCHED> [ <AND> condition = Expression() ] <THEN>
    ( <INSERT> [ columns = Names() ]
      ( <DEFAULT_> <VALUES> | <VALUES> <LPAREN> AddExpressions(values) <RPAREN> ) {
        return new MergeClause.Add(condition, columns, values);
      }
    | <DO> <NOTHING> { return new MergeClause.Skip(condition, false); }
    )
  )
}

Target Target(SqlNodeList with) : { SqlIdentifier table, alias = null; }
{
  table = CompoundIdentifier()
  [ LOOKAHEAD({ atAlias() && kind(2) != LPAREN }) alias = Alias() ] {
    return new Target(table, alias, with);
  }
}

List<Assignment> Assignments() : { List<Assignment> list = new ArrayList<Assignment>(); }
{
  <SET> AddAssignment(list) ( <COMMA> AddAssignment(list) )* { return list; }
}

void AddAssignment(List<Assignment> list) : { Name column; List<Name> columns; SqlNode value; }
{
  column = Name() [ <DOT> column = Name() ] <EQ> value = Expression() {
    list.add(new Assignment(column, value));
  }
| columns = Names() <EQ> value = Expression() { list.addAll(Queries.assignments(columns, value)); }
}

List<SqlNode> Returning() : { List<SqlNode> items = new ArrayList<SqlNode>(); }
{
  [ <RETURNING> AddSelectItem(items) ( <COMMA> AddSelectItem(items) )* ] { return items; }
}

Control Control() : { TransactionMode mode; String savepoint; Name name; Control control; }
{
  ( <BEGIN> [ <DEFERRED> | <IMMEDIATE> | <EXCLUSIVE> ] [ <TRANSACTION> | <WORK> ]
  | <START> <TRANSACTION>
  )
  mode = TransactionMode() { return new Begin(mode); }
| ( <COMMIT> | <END> ) [ <TRANSACTION> | <WORK> ] { return new Commit(); }
| <ROLLBACK> [ <TRANSACTION> | <WORK> ]
  ( <TO> [ LOOKAHEAD(1) <SAVEPOINT> ] savepoint = Identifier() { return new RollbackTo(savepoint); }
  | { return new Rollback(); }
  )
| <SAVEPOINT> savepoint = Identifier() { return new Savepoint(savepoint); }
| <RELEASE> [ LOOKAHEAD(1) <SAVEPOINT> ] savepoint = Identifier() { return new Release(savepoint); }
| <USE> name = Name() { return new SetSchema(name); }
| <SET> [ LOOKAHEAD(1) <SESSION> ] control = Setting() { return control; }
}

Control Setting() : { TransactionMode mode; Name name; String value; }
{
  LOOKAHEAD(1) <TRANSACTION> mode = TransactionMode() { return new SetTransaction(mode, false); }
| LOOKAHEAD(1) <CHARACTERISTICS> <AS> <TRANSACTION> mode = TransactionMode() {
    return new SetTransaction(mode, true);
  }
| LOOKAHEAD(1) <SCHEMA> [ <EQ> ] value = SettingValue() { return setSchema(value); }
| LOOKAHEAD(1) <TIME> <ZONE> value = SettingValue() { return setTimeZone(value); }
| name = Name() [ LOOKAHEAD(1) ( <EQ> | <TO> ) ] value = SettingValue() { return set(name, value); }
}

String SettingValue() : { String word; Token before = token; }
{
  <DEFAULT_> { return null; }
| <STRING> { return string(); }
| word = Identifier() { return word; }
| ( <ON> | <TRUE> | <FALSE> | [ <MINUS> ] <NUMBER> ) { return textAfter(before); }
}

TransactionMode TransactionMode() : { IsolationLevel isolation = null; Boolean readOnly = null; }
{
  ( ( <ISOLATION> <LEVEL>
      ( <READ> ( <COMMITTED> | <UNCOMMITTED> ) { isolation = IsolationLevel.READ_COMMITTED; }
      | ( <REPEATABLE> <READ> | <SNAPSHOT> ) { isolation = IsolationLevel.REPEATABLE_READ; }
      | <SERIALIZABLE> { isolation = IsolationLevel.SERIALIZABLE; }
      )
    | <READ> ( <ONLY> { readOnly = Boolean.TRUE; } | <WRITE> { readOnly = Boolean.FALSE; } )
    )
    [ <COMMA> ]
  )*
  { return new TransactionMode(isolation, readOnly); }
}

Name Name() : { String text; }
{
  text = Identifier() { return new Name(text, position()); }
}

List<Name> Names() : { List<Name> names = new ArrayList<Name>(); Name name; }
{
  <LPAREN> name = Name() { names.add(name); } ( <COMMA> name = Name() { names.add(name); } )* <RPAREN> {
    return names;
  }
}
