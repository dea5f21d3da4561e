<#-- Statements that change the catalog. -->

DdlStatement DdlStatement() :
{
  DdlStatement statement;
  ObjectKind kind;
  List<ObjectName> names = Collections.emptyList();
  boolean ifExists, cascade, restart = false;
}
{
  <CREATE>
  ( statement = CreateSchema()
  | statement = CreateTable()
  | statement = CreateView()
  | statement = CreateIndex()
  | statement = CreateSequence()
  )
  { return statement; }
| <ALTER> ( statement = AlterTable() | statement = AlterView() | statement = AlterSequence() ) {
    return statement;
  }
| ( statement = Comment() | statement = Rename() ) { return statement; }
| <DROP> kind = ObjectKind() ifExists = IfExists() names = ObjectNames() [ <IF> <EXISTS> { ifExists = true; } ]
  cascade = Cascade() { return new Drop(kind, names, ifExists, cascade); }
| <TRUNCATE> [ <TABLE> ] names = ObjectNames()
  [ ( <RESTART> { restart = true; } | <CONTINUE> ) <IDENTITY> ]
  cascade = Cascade() { return new Truncate(names, restart, cascade); }
| <ANALYZE> [ [ <TABLE> ] names = ObjectNames() ] { return new Analyze(names); }
}

ObjectKind ObjectKind() : {}
{
  <SCHEMA> { return ObjectKind.SCHEMA; }
| <TABLE> { return ObjectKind.TABLE; }
| <VIEW> { return ObjectKind.VIEW; }
| <INDEX> { return ObjectKind.INDEX; }
| <SEQUENCE> { return ObjectKind.SEQUENCE; }
}

DdlStatement Comment() :
{ ObjectKind kind = ObjectKind.TABLE; ObjectName name; Name table, column = null; String text = null; }
{
  <COMMENT> <ON>
  ( kind = ObjectKind() name = ObjectName()
  | <COLUMN>
    ( LOOKAHEAD({ kind(4) == DOT }) name = ObjectName() <DOT>
    | table = Name() <DOT> { name = new ObjectName(null, table.text(), table.position()); }
    )
    column = Name()
  )
  <IS> ( <NULL> | <STRING> { text = string(); } ) { return new Comment(kind, name, column, text); }
}

DdlStatement CreateSchema() : { boolean ifNotExists; Name name; }
{
  <SCHEMA> ifNotExists = IfNotExists() name = Name() { return new CreateSchema(name, ifNotExists); }
}

DdlStatement CreateTable() :
{
  boolean ifNotExists, withData = true;
  ObjectName name;
  List<Name> names = Collections.emptyList();
  Fragment query;
  List<ColumnDefinition> columns = new ArrayList<ColumnDefinition>();
  List<ConstraintDefinition> constraints = new ArrayList<ConstraintDefinition>();
}
{
  <TABLE> ifNotExists = IfNotExists() name = ObjectName()
  ( LOOKAHEAD([ Names() ] <AS>) [ names = Names() ] <AS> query = QueryFragment()
    [ <WITH> [ <NO> { withData = false; } ] <DATA> ] {
      return new CreateTableAs(name, ifNotExists, names, query, withData);
    }
  | <LPAREN> AddTableElement(columns, constraints)
    ( <COMMA> AddTableElement(columns, constraints) )* <RPAREN>
    <#-- SQLite's options, which ask for what every table here is. -->
    ( ( <STRICT> | <WITHOUT> <ROWID> ) [ <COMMA> ] )* {
      return new CreateTable(name, ifNotExists, columns, constraints);
    }
  )
}

void AddTableElement(List<ColumnDefinition> columns, List<ConstraintDefinition> constraints) :
{ ColumnDefinition column; ConstraintDefinition constraint; }
{
  constraint = TableConstraint() { constraints.add(constraint); }
| column = ColumnDefinition(constraints) { columns.add(column); }
}

ColumnDefinition ColumnDefinition(List<ConstraintDefinition> constraints) :
{
  Name name, label;
  DataType type;
  boolean notNull = false, descending;
  Fragment defaultValue = null;
  ColumnDefinition.Identity identity;
  ConstraintDefinition constraint;
}
{
  name = Name()
  {
    refuse(Unsupported.UNTYPED_COLUMNS, COMMA, RPAREN, PRIMARY, NOT, UNIQUE, DEFAULT_, REFERENCES);
    identity = atSerialType() ? ColumnDefinition.Identity.BY_DEFAULT : null;
  }
  type = DataType() { refuse(Unsupported.GENERATED_COLUMNS, AS); }
  ( ( <CONSTRAINT> label = Name() | { label = null; } )
    ( <NOT> <NULL> { notNull = true; }
    | <NULL>
    | <DEFAULT_> defaultValue = DefaultFragment()
    | ( <AUTOINCREMENT> | <AUTO_INCREMENT> ) { identity = ColumnDefinition.Identity.BY_DEFAULT; }
    | identity = Identity()
    | <PRIMARY> <KEY> descending = Descending() {
        constraints.add(new ConstraintDefinition.PrimaryKey(
            label, Collections.singletonList(new KeyPart(name, descending))));
      }
    | <UNIQUE> {
        constraints.add(new ConstraintDefinition.Unique(
            label, Collections.singletonList(new KeyPart(name, false))));
      }
    | ( constraint = Check(label) | constraint = References(label, Collections.singletonList(name)) ) {
        constraints.add(constraint);
      }
    )
  )*
  { return new ColumnDefinition(name, type, notNull, defaultValue, identity); }
}

ColumnDefinition.Identity Identity() : { boolean always; SequenceOptions settings = SequenceOptions.NONE; }
{
  <GENERATED> ( <ALWAYS> { always = true; } | <BY> <DEFAULT_> { always = false; } )
  <AS> { refuse(Unsupported.GENERATED_COLUMNS, LPAREN); }
  <IDENTITY> [ <LPAREN> settings = SequenceOptions() <RPAREN> ] {
    return new ColumnDefinition.Identity(always, settings);
  }
}

ConstraintDefinition TableConstraint() :
{ Name label = null; List<KeyPart> parts; List<Name> columns; ConstraintDefinition constraint; }
{
  [ <CONSTRAINT> label = Name() ]
  ( <PRIMARY> <KEY> parts = KeyParts() { return new ConstraintDefinition.PrimaryKey(label, parts); }
  | <UNIQUE> parts = KeyParts() { return new ConstraintDefinition.Unique(label, parts); }
  | constraint = Check(label) { return constraint; }
  | <FOREIGN> <KEY> columns = Names() constraint = References(label, columns) { return constraint; }
  )
}

ConstraintDefinition Check(Name label) : { Token before; Fragment condition; SqlNode e; }
{
  <CHECK> <LPAREN> { before = token; } e = Expression() { condition = fragment(e, before); } <RPAREN> {
    return new ConstraintDefinition.Check(label, condition);
  }
}

ConstraintDefinition References(Name label, List<Name> columns) :
{
  ObjectName parent;
  List<Name> parentColumns = Collections.emptyList();
  ConstraintDefinition.Action onDelete = ConstraintDefinition.Action.NO_ACTION, onUpdate = onDelete;
}
{
  <REFERENCES> parent = ObjectName() [ parentColumns = Names() ]
  ( <ON> ( <DELETE> onDelete = Action() | <UPDATE> onUpdate = Action() ) )* {
    return new ConstraintDefinition.ForeignKey(
        label, columns, parent, parentColumns, onDelete, onUpdate);
  }
}

ConstraintDefinition.Action Action() : {}
{
  <NO> <ACTION> { return ConstraintDefinition.Action.NO_ACTION; }
| <RESTRICT> { return ConstraintDefinition.Action.RESTRICT; }
| <CASCADE> { return ConstraintDefinition.Action.CASCADE; }
| <SET>
  ( <NULL> { return ConstraintDefinition.Action.SET_NULL; }
  | <DEFAULT_> { return ConstraintDefinition.Action.SET_DEFAULT; }
  )
}

DdlStatement CreateView() :
{
  boolean orReplace = false, ifNotExists;
  ObjectName name;
  List<Name> columns = Collections.emptyList();
  Fragment query;
}
{
  [ <OR> <REPLACE> { orReplace = true; } ] <VIEW> ifNotExists = IfNotExists() name = ObjectName()
  [ columns = Names() ] <AS> query = QueryFragment() {
    return new CreateView(name, orReplace, ifNotExists, columns, query);
  }
}

DdlStatement CreateIndex() :
{ boolean unique = false, ifNotExists; ObjectName name = null, table; List<KeyPart> parts; }
{
  [ <UNIQUE> { unique = true; } ] <INDEX> ifNotExists = IfNotExists() [ name = ObjectName() ]
  <ON> table = ObjectName() [ <USING> <IDENTIFIER> ] parts = KeyParts() {
    refuse(Unsupported.PARTIAL_INDEXES, WHERE);
    return new CreateIndex(name, ifNotExists, unique, table, parts);
  }
}

DdlStatement CreateSequence() : { boolean ifNotExists; ObjectName name; SequenceOptions settings; }
{
  <SEQUENCE> ifNotExists = IfNotExists() name = ObjectName() settings = SequenceOptions() {
    return new CreateSequence(name, ifNotExists, settings);
  }
}

DdlStatement AlterSequence() : { boolean ifExists; ObjectName name; SequenceOptions settings; }
{
  <SEQUENCE> ifExists = IfExists() name = ObjectName() settings = SequenceOptions() {
    return new AlterSequence(name, ifExists, settings);
  }
}

SequenceOptions SequenceOptions() :
{
  Long start = null, increment = null, minimum = null, maximum = null;
  Boolean cycle = null;
  boolean restart = false;
}
{
  ( ( <START> [ <WITH> ] start = SignedInteger()
    | <RESTART> { restart = true; } [ [ <WITH> ] start = SignedInteger() ]
    | <INCREMENT> [ <BY> ] increment = SignedInteger()
    | <MINVALUE> minimum = SignedInteger()
    | <MAXVALUE> maximum = SignedInteger()
    | <CYCLE> { cycle = Boolean.TRUE; }
    | <CACHE> SignedInteger()
    | <NO> ( <CYCLE> { cycle = Boolean.FALSE; } | <MINVALUE> | <MAXVALUE> | <CACHE> )
    )
    [ <COMMA> ]
  )*
  { return new SequenceOptions(start, increment, minimum, maximum, cycle, restart); }
}

DdlStatement AlterTable() :
{
  boolean ifExists;
  ObjectName name;
  Alteration alteration;
  List<Alteration> alterations = new ArrayList<Alteration>();
}
{
  <TABLE> ifExists = IfExists() name = ObjectName()
  alteration = Alteration() { alterations.add(alteration); }
  ( <COMMA> alteration = Alteration() { alterations.add(alteration); } )* {
    return new AlterTable(name, ifExists, alterations);
  }
}

DdlStatement AlterView() : { boolean ifExists; ObjectName name, newName; }
{
  <VIEW> ifExists = IfExists() name = ObjectName() <RENAME> <TO> newName = ObjectName() {
    return rename(name, ifExists, newName);
  }
}

DdlStatement Rename() : { ObjectName name, newName; }
{
  <RENAME> [ <TABLE> ] name = ObjectName() <TO> newName = ObjectName() {
    return rename(name, false, newName);
  }
}

Alteration Alteration() :
{
  Name name = null, newName;
  boolean ifExists = false, ifNotExists, cascade;
  ColumnDefinition column;
  ConstraintDefinition constraint;
  List<ConstraintDefinition> constraints = new ArrayList<ConstraintDefinition>();
  Alteration alteration;
}
{
  <ADD>
  ( constraint = TableConstraint() { return new Alteration.AddConstraint(constraint); }
  | [ LOOKAHEAD(1) <COLUMN> ] ifNotExists = IfNotExists() column = ColumnDefinition(constraints) {
      return new Alteration.AddColumn(column, constraints, ifNotExists);
    }
  )
| <DROP>
  ( ( <CONSTRAINT> ifExists = IfExists() name = Name() | <PRIMARY> <KEY> ) cascade = Cascade() {
      return new Alteration.DropConstraint(name, ifExists, cascade);
    }
  | [ LOOKAHEAD(1) <COLUMN> ] ifExists = IfExists() name = Name() cascade = Cascade() {
      return new Alteration.DropColumn(name, ifExists, cascade);
    }
  )
| <RENAME>
  ( LOOKAHEAD(1) <TO> newName = Name() { return new Alteration.RenameTable(newName); }
  | <CONSTRAINT> name = Name() <TO> newName = Name() {
      return new Alteration.RenameConstraint(name, newName);
    }
  | [ LOOKAHEAD(1) <COLUMN> ] name = Name() <TO> newName = Name() {
      return new Alteration.RenameColumn(name, newName);
    }
  )
| <ALTER> [ LOOKAHEAD(1) <COLUMN> ] name = Name() alteration = ColumnAlteration(name) {
    return alteration;
  }
}

Alteration ColumnAlteration(Name column) :
{ Name newName; Fragment value; DataType type; Long next = null; ColumnDefinition.Identity identity; }
{
  <SET>
  ( <DEFAULT_> value = DefaultFragment() { return new Alteration.SetDefault(column, value); }
  | <NOT> <NULL> { return new Alteration.SetNotNull(column, true); }
  | <NULL> { return new Alteration.SetNotNull(column, false); }
  | <DATA> <TYPE> type = DataType() { return new Alteration.SetType(column, type); }
  )
| <DROP>
  ( <DEFAULT_> { return new Alteration.SetDefault(column, null); }
  | <NOT> <NULL> { return new Alteration.SetNotNull(column, false); }
  | <IDENTITY> { return new Alteration.SetIdentity(column, null); }
  )
| <ADD> identity = Identity() { return new Alteration.SetIdentity(column, identity); }
| <RENAME> <TO> newName = Name() { return new Alteration.RenameColumn(column, newName); }
| <RESTART> [ [ <WITH> ] next = SignedInteger() ] {
    return new Alteration.RestartIdentity(column, next);
  }
| [ <TYPE> ] type = DataType() { return new Alteration.SetType(column, type); }
}

Fragment QueryFragment() : { Token before = token; SqlNode query; }
{
  query = Query() { return fragment(query, before); }
}

<#-- No predicate, so that a NOT NULL after it is the column's. -->
Fragment DefaultFragment() : { Token before = token; SqlNode e; }
{
  e = Operation(1) { return fragment(e, before); }
}

List<KeyPart> KeyParts() : { List<KeyPart> parts = new ArrayList<KeyPart>(); }
{
  <LPAREN> AddKeyPart(parts) ( <COMMA> AddKeyPart(parts) )* <RPAREN> { return parts; }
}

void AddKeyPart(List<KeyPart> parts) : { Name column; boolean descending; }
{
  { refuse(Unsupported.EXPRESSION_INDEXES, LPAREN); } column = Name()
  { refuse(Unsupported.EXPRESSION_INDEXES, LPAREN, PLUS, MINUS, STAR, CONCAT, LONG_ARROW); }
  descending = Descending() { parts.add(new KeyPart(column, descending)); }
}

boolean Descending() : {}
{
  <DESC> { return true; }
| [ <ASC> ] { return false; }
}

boolean Cascade() : {}
{
  <CASCADE> { return true; }
| [ <RESTRICT> ] { return false; }
}

boolean IfExists() : {}
{
  LOOKAHEAD(2) <IF> <EXISTS> { return true; }
| { return false; }
}

boolean IfNotExists() : {}
{
  LOOKAHEAD(2) <IF> <NOT> <EXISTS> { return true; }
| { return false; }
}

ObjectName ObjectName() : { Name first, second; }
{
  first = Name()
  [ LOOKAHEAD(1) <DOT> second = Name() {
      return new ObjectName(first.text(), second.text(), first.position());
    }
  ]
  { return new ObjectName(null, first.text(), first.position()); }
}

List<ObjectName> ObjectNames() : { List<ObjectName> names = new ArrayList<ObjectName>(); ObjectName name; }
{
  name = ObjectName() { names.add(name); } ( <COMMA> name = ObjectName() { names.add(name); } )* {
    return names;
  }
}

Long SignedInteger() : { boolean negative = false; }
{
  [ <PLUS> | <MINUS> { negative = true; } ] <NUMBER> { return integer(negative); }
}

DataType DataType() :
{ Token first; StringBuilder name = new StringBuilder(); List<Long> arguments = new ArrayList<Long>(); Long n; }
{
  ( <IDENTIFIER> | <TIME> | <INTERVAL> ) { first = token; name.append(token.image); }
  ( LOOKAHEAD({ atTypeWord() }) <IDENTIFIER> { name.append(' ').append(token.image); } )*
  [ LOOKAHEAD(1) <LPAREN> n = SignedInteger() { arguments.add(n); }
    [ <COMMA> n = SignedInteger() { arguments.add(n); } ] <RPAREN>
  ]
  [ LOOKAHEAD(2) ( <WITH> | <WITHOUT> ) { name.append(' ').append(token.image); }
    [ <LOCAL> ] <TIME> <ZONE> { name.append(" TIME ZONE"); }
  ]
  { return type(first, name.toString(), arguments); }
}
