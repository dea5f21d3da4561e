package io.atll.jdbc.hibernate;

import io.atll.sql.parse.Limits;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.boot.model.TypeContributions;
import org.hibernate.dialect.DatabaseVersion;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.DmlTargetColumnQualifierSupport;
import org.hibernate.dialect.NationalizationSupport;
import org.hibernate.dialect.NullOrdering;
import org.hibernate.dialect.TimeZoneSupport;
import org.hibernate.dialect.function.CommonFunctionFactory;
import org.hibernate.dialect.identity.IdentityColumnSupport;
import org.hibernate.dialect.pagination.LimitHandler;
import org.hibernate.dialect.pagination.OffsetFetchLimitHandler;
import org.hibernate.dialect.sequence.SequenceSupport;
import org.hibernate.dialect.unique.CreateTableUniqueDelegate;
import org.hibernate.dialect.unique.UniqueDelegate;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.env.spi.NameQualifierSupport;
import org.hibernate.exception.spi.SQLExceptionConversionDelegate;
import org.hibernate.query.common.FetchClauseType;
import org.hibernate.query.common.TemporalUnit;
import org.hibernate.query.sqm.IntervalType;
import org.hibernate.service.ServiceRegistry;
import org.hibernate.sql.ast.SqlAstTranslatorFactory;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.tool.schema.extract.internal.SequenceInformationExtractorLegacyImpl;
import org.hibernate.tool.schema.extract.spi.SequenceInformationExtractor;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.jdbc.TimestampUtcAsOffsetDateTimeJdbcType;
import org.hibernate.type.descriptor.jdbc.UUIDJdbcType;
import org.hibernate.type.descriptor.jdbc.spi.JdbcTypeRegistry;
import org.hibernate.type.descriptor.sql.internal.DdlTypeImpl;
import org.jspecify.annotations.Nullable;

/** AtllDB's SQL, described to Hibernate 7. */
public class AtllDialect extends Dialect {
  private final UniqueDelegate uniqueDelegate = new CreateTableUniqueDelegate(this);

  public AtllDialect() {
    super(DatabaseVersion.make(0, 1));
  }

  public AtllDialect(DialectResolutionInfo info) {
    super(info);
  }

  // Types. All text is Unicode, and a large object is a value of any length.

  @Override
  protected String columnType(int code) {
    return switch (code) {
      case SqlTypes.NCHAR -> columnType(SqlTypes.CHAR);
      case SqlTypes.NVARCHAR -> columnType(SqlTypes.VARCHAR);
      case SqlTypes.CLOB, SqlTypes.NCLOB -> "varchar";
      case SqlTypes.BINARY -> columnType(SqlTypes.VARBINARY);
      case SqlTypes.BLOB -> "varbinary";
      case SqlTypes.TIME_WITH_TIMEZONE -> columnType(SqlTypes.TIME);
      case SqlTypes.TIMESTAMP_UTC -> columnType(SqlTypes.TIMESTAMP_WITH_TIMEZONE);
      default -> super.columnType(code);
    };
  }

  @Override
  protected String castType(int code) {
    return switch (code) {
      case SqlTypes.CHAR, SqlTypes.NCHAR, SqlTypes.VARCHAR, SqlTypes.NVARCHAR -> "varchar";
      case SqlTypes.BINARY, SqlTypes.VARBINARY -> "varbinary";
      default -> super.castType(code);
    };
  }

  @Override
  public void contributeTypes(TypeContributions contributions, ServiceRegistry services) {
    super.contributeTypes(contributions, services);
    contributions
        .getTypeConfiguration()
        .getDdlTypeRegistry()
        .addDescriptor(new DdlTypeImpl(SqlTypes.UUID, "uuid", this));
    JdbcTypeRegistry types = contributions.getTypeConfiguration().getJdbcTypeRegistry();
    types.addDescriptor(UUIDJdbcType.INSTANCE);
    types.addDescriptor(TimestampUtcAsOffsetDateTimeJdbcType.INSTANCE);
  }

  @Override
  public TimeZoneSupport getTimeZoneSupport() {
    return TimeZoneSupport.NORMALIZE;
  }

  @Override
  public NationalizationSupport getNationalizationSupport() {
    return NationalizationSupport.IMPLICIT;
  }

  @Override
  public boolean stripsTrailingSpacesFromChar() {
    return true;
  }

  @Override
  public boolean supportsLobValueChangePropagation() {
    return false;
  }

  @Override
  public void appendBooleanValueString(SqlAppender appender, boolean value) {
    appender.appendSql(value);
  }

  // Schema.

  @Override
  public int getMaxIdentifierLength() {
    return Limits.NAME_LENGTH;
  }

  @Override
  public NameQualifierSupport getNameQualifierSupport() {
    return NameQualifierSupport.SCHEMA;
  }

  @Override
  public IdentityColumnSupport getIdentityColumnSupport() {
    return new IdentityColumns();
  }

  @Override
  public SequenceSupport getSequenceSupport() {
    return new Sequences();
  }

  @Override
  public String getQuerySequencesString() {
    return "select * from information_schema.sequences";
  }

  @Override
  public SequenceInformationExtractor getSequenceInformationExtractor() {
    return SequenceInformationExtractorLegacyImpl.INSTANCE;
  }

  @Override
  public UniqueDelegate getUniqueDelegate() {
    return uniqueDelegate;
  }

  @Override
  public String getCascadeConstraintsString() {
    return " cascade";
  }

  @Override
  public boolean dropConstraints() {
    return false;
  }

  @Override
  public boolean qualifyIndexName() {
    return false;
  }

  @Override
  public boolean supportsIfExistsBeforeTableName() {
    return true;
  }

  @Override
  public boolean supportsIfExistsBeforeConstraintName() {
    return true;
  }

  @Override
  public boolean supportsIfExistsBeforeIndexName() {
    return true;
  }

  @Override
  public boolean supportsCommentOn() {
    return true;
  }

  @Override
  public boolean supportsAlterColumnType() {
    return true;
  }

  @Override
  public String getAlterColumnTypeString(String column, String type, String definition) {
    return "alter column " + column + " set data type " + type;
  }

  // Statements.

  @Override
  public SqlAstTranslatorFactory getSqlAstTranslatorFactory() {
    return new Translator.Factory();
  }

  @Override
  public DmlTargetColumnQualifierSupport getDmlTargetColumnQualifierSupport() {
    return DmlTargetColumnQualifierSupport.TABLE_ALIAS;
  }

  @Override
  public LimitHandler getLimitHandler() {
    return OffsetFetchLimitHandler.INSTANCE;
  }

  @Override
  public boolean supportsFetchClause(FetchClauseType type) {
    return type == FetchClauseType.ROWS_ONLY;
  }

  @Override
  public NullOrdering getNullOrdering() {
    return NullOrdering.SMALLEST;
  }

  @Override
  public String getCaseInsensitiveLike() {
    return "ilike";
  }

  @Override
  public boolean supportsCaseInsensitiveLike() {
    return true;
  }

  @Override
  public boolean supportsOffsetInSubquery() {
    return true;
  }

  @Override
  public boolean supportsWindowFunctions() {
    return true;
  }

  @Override
  public boolean supportsRecursiveCTE() {
    return true;
  }

  @Override
  public boolean supportsLateral() {
    return true;
  }

  @Override
  public boolean supportsFilterClause() {
    return true;
  }

  @Override
  public boolean supportsDistinctFromPredicate() {
    return true;
  }

  @Override
  public boolean supportsIsTrue() {
    return true;
  }

  @Override
  public boolean supportsValuesList() {
    return true;
  }

  /** Hibernate then spells out comparisons of composite keys, which become key ranges. */
  @Override
  public boolean supportsRowValueConstructorSyntax() {
    return false;
  }

  @Override
  public boolean supportsRowValueConstructorSyntaxInInList() {
    return false;
  }

  @Override
  public boolean supportsRowValueConstructorSyntaxInQuantifiedPredicates() {
    return false;
  }

  @Override
  public boolean supportsRowValueConstructorSyntaxInInSubQuery() {
    return true;
  }

  @Override
  public SQLExceptionConversionDelegate buildSQLExceptionConversionDelegate() {
    return Failures::convert;
  }

  // Functions.

  @Override
  public void initializeFunctionRegistry(FunctionContributions contributions) {
    super.initializeFunctionRegistry(contributions);
    CommonFunctionFactory functions = new CommonFunctionFactory(contributions);
    functions.concat_pipeOperator();
    functions.everyAny_boolAndOr();
    functions.windowFunctions();
    functions.listagg(null);
    functions.stddevPopSamp();
    functions.varPopSamp();
    functions.log10();
    functions.repeat();
    functions.ascii();
    functions.octetLength();
  }

  @Override
  public String currentTime() {
    return "localtime";
  }

  @Override
  public String currentTimestamp() {
    return "localtimestamp";
  }

  @Override
  public String currentTimestampWithTimeZone() {
    return "current_timestamp";
  }

  @Override
  public boolean supportsCurrentTimestampSelection() {
    return true;
  }

  @Override
  public boolean isCurrentTimestampSelectStringCallable() {
    return false;
  }

  @Override
  public String getCurrentTimestampSelectString() {
    return "select current_timestamp";
  }

  @Override
  public String extractPattern(TemporalUnit unit) {
    return switch (unit) {
      case DAY_OF_MONTH -> "extract(day from ?2)";
      case DAY_OF_YEAR -> "extract(doy from ?2)";
      case DAY_OF_WEEK -> "(extract(dow from ?2)+1)";
      default -> super.extractPattern(unit);
    };
  }

  /** The native unit of a duration is the microsecond. */
  @Override
  public long getFractionalSecondPrecisionInNanos() {
    return 1000;
  }

  @Override
  @SuppressWarnings({"deprecation", "removal"}) // Both are in Hibernate's own signature.
  public String timestampaddPattern(
      TemporalUnit unit, jakarta.persistence.TemporalType type, @Nullable IntervalType interval) {
    return switch (unit) {
      case NANOSECOND -> "timestampadd(microsecond,(?2)/1000,?3)";
      case NATIVE -> "timestampadd(microsecond,?2,?3)";
      default -> "timestampadd(?1,?2,?3)";
    };
  }

  @Override
  @SuppressWarnings("deprecation") // Hibernate's signature takes the deprecated TemporalType.
  public String timestampdiffPattern(
      TemporalUnit unit,
      jakarta.persistence.TemporalType from,
      jakarta.persistence.TemporalType to) {
    return switch (unit) {
      case NANOSECOND -> "(timestampdiff(microsecond,?2,?3)*1000)";
      case NATIVE -> "timestampdiff(microsecond,?2,?3)";
      default -> "timestampdiff(?1,?2,?3)";
    };
  }
}
