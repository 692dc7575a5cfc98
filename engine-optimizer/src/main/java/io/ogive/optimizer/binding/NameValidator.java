package io.ogive.optimizer.binding;

import static java.util.Objects.requireNonNull;

import io.ogive.optimizer.syntax.HiddenNames;
import java.util.List;
import java.util.Map;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, set to resolve names as PostgreSQL does and to leave types alone. */
final class NameValidator extends SqlValidatorImpl {
  private static final RelDataTypeFactory TYPES = new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT);

  /** The type of every value. */
  static final RelDataType ANY =
      TYPES.createTypeWithNullability(TYPES.createSqlType(SqlTypeName.ANY), true);

  /** The operators of Calcite's own that the validator looks up by name. */
  private static final SqlOperatorTable OPERATORS =
      SqlOperatorTables.of(
          SqlStdOperatorTable.DESC,
          SqlStdOperatorTable.NULLS_FIRST,
          SqlStdOperatorTable.NULLS_LAST,
          SqlStdOperatorTable.COALESCE);

  private static final SqlValidator.Config CONFIG =
      SqlValidator.Config.DEFAULT
          .withConformance(new Dialect())
          .withIdentifierExpansion(true)
          .withCallRewrite(false)
          .withTypeCoercionEnabled(false);

  private final CalciteCatalogReader reader;

  NameValidator(Map<String, Table> tables) {
    this(new Reader(tables));
  }

  private NameValidator(CalciteCatalogReader reader) {
    super(OPERATORS, reader, TYPES, CONFIG);
    this.reader = reader;
  }

  CalciteCatalogReader reader() {
    return reader;
  }

  @Override
  protected void inferUnknownTypes(RelDataType type, SqlValidatorScope scope, SqlNode node) {}

  /** Within an expression of ORDER BY, a name is a column of FROM before it is an alias. */
  @Override
  public SqlNode expandOrderExpr(SqlSelect select, SqlNode item) {
    SqlNode key = item;
    while (key.getKind() == SqlKind.DESCENDING
        || key.getKind() == SqlKind.NULLS_FIRST
        || key.getKind() == SqlKind.NULLS_LAST) {
      key = ((SqlCall) key).operand(0);
    }
    SqlNode qualified = key instanceof SqlCall ? item.accept(new Qualifier(select)) : item;
    return super.expandOrderExpr(select, requireNonNull(qualified));
  }

  /** The names of a validated query's columns. */
  List<String> columnNames(SqlNode query) {
    if (query instanceof SqlWith with) {
      return columnNames(with.body);
    }
    if (!(query instanceof SqlSelect select)) {
      return columnNames(((SqlCall) query).operand(0));
    }
    List<SqlNode> items = requireNonNull(getRawSelectScope(select)).getExpandedSelectList();
    return requireNonNull(items).stream().map(NameValidator::columnName).toList();
  }

  private static String columnName(SqlNode item) {
    SqlNode named = item;
    if (item.getKind() == SqlKind.AS) {
      // An alias with no position is one that Calcite added, to tell two columns of a star apart.
      SqlCall as = (SqlCall) item;
      boolean added = as.operand(1).getParserPosition().getLineNum() == 0;
      named = as.operand(added && as.operand(0) instanceof SqlIdentifier ? 0 : 1);
    }
    return HiddenNames.visible(Util.last(((SqlIdentifier) named).names));
  }

  /** Qualifies the names that are columns of a query's FROM. */
  private final class Qualifier extends SqlShuttle {
    private final SelectScope scope;

    Qualifier(SqlSelect select) {
      scope = requireNonNull(getRawSelectScope(select));
    }

    @Override
    public @Nullable SqlNode visit(SqlCall call) {
      return call.isA(SqlKind.QUERY) ? call : super.visit(call);
    }

    @Override
    public SqlNode visit(SqlIdentifier name) {
      boolean isColumn =
          name.isSimple()
              && scope.findQualifyingTableNames(name.getSimple(), name, reader.nameMatcher()).size()
                  == 1;
      return isColumn ? scope.fullyQualify(name).identifier : name;
    }
  }

  private static final class Dialect extends SqlDelegatingConformance {
    Dialect() {
      super(SqlConformanceEnum.DEFAULT);
    }

    @Override
    public boolean isGroupByAlias() {
      return true;
    }

    @Override
    public boolean isGroupByOrdinal() {
      return true;
    }
  }

  private static final class Reader extends CalciteCatalogReader {
    @SuppressWarnings("NullAway") // Only a JDBC connection of Calcite's has the last argument.
    Reader(Map<String, Table> tables) {
      super(
          schema(tables),
          SqlNameMatchers.withCaseSensitive(false),
          List.of(List.of()),
          TYPES,
          null);
    }

    private static CalciteSchema schema(Map<String, Table> tables) {
      CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
      tables.forEach(schema::add);
      return schema;
    }
  }
}
