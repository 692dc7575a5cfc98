package io.ogive.optimizer.naming;

import static java.util.Objects.requireNonNull;

import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.tree.AliasedTable;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.Nodes;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, set to resolve names as PostgreSQL does and to leave types alone. */
public final class NameValidator extends SqlValidatorImpl {
  /** The operators of Calcite's own that the validator looks up by name. */
  private static final SqlOperatorTable OPERATORS =
      SqlOperatorTables.of(
          SqlStdOperatorTable.DESC,
          SqlStdOperatorTable.NULLS_FIRST,
          SqlStdOperatorTable.NULLS_LAST,
          SqlStdOperatorTable.UNION,
          SqlStdOperatorTable.UNION_ALL,
          SqlStdOperatorTable.INTERSECT,
          SqlStdOperatorTable.INTERSECT_ALL,
          SqlStdOperatorTable.EXCEPT_ALL,
          SqlStdOperatorTable.EXCEPT);

  private static final SqlValidator.Config CONFIG =
      SqlValidator.Config.DEFAULT
          .withConformance(new Dialect())
          .withIdentifierExpansion(true)
          .withCallRewrite(false)
          .withTypeCoercionEnabled(false);

  private final CalciteCatalogReader reader;
  private final IdentityHashMap<SqlSelect, Boolean> aggregating = new IdentityHashMap<>();
  private final FromColumns fromColumns = new FromColumns(this);
  private final OuterAggregates outerAggregates = new OuterAggregates(this);
  private final ColumnResolver names = new ColumnResolver(this, fromColumns, outerAggregates);

  public NameValidator(Map<String, Table> tables) {
    this(new Reader(tables));
  }

  private NameValidator(CalciteCatalogReader reader) {
    super(OPERATORS, reader, Untyped.FACTORY, CONFIG);
    this.reader = reader;
  }

  public CalciteCatalogReader reader() {
    return reader;
  }

  @Override
  protected void inferUnknownTypes(RelDataType type, SqlValidatorScope scope, SqlNode node) {}

  @Override
  public SqlNode validate(SqlNode query) {
    names.survey(query);
    return super.validate(query);
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType type) {
    completeColumns(namespace.getNode());
    super.validateNamespace(namespace, type);
  }

  @Override
  protected void validateFrom(SqlNode from, RelDataType type, SqlValidatorScope scope) {
    completeColumns(from);
    super.validateFrom(from, type, scope);
  }

  @Override
  public void validateWithItem(SqlWithItem item) {
    completeColumns(item);
    super.validateWithItem(item);
  }

  /** Columns beyond the end of a list of aliases keep their names, which Calcite must be told. */
  private void completeColumns(@Nullable SqlNode node) {
    if (node instanceof AliasedTable table && !table.columns().isEmpty()) {
      complete(table.columns(), table.operand(0));
    } else if (node instanceof SqlWithItem item && item.columnList != null) {
      complete(item.columnList, item.query);
    }
  }

  private void complete(List<SqlNode> aliases, SqlNode table) {
    List<String> own = requireNonNull(getNamespace(table)).getRowType().getFieldNames();
    Set<String> taken = new HashSet<>();
    aliases.forEach(alias -> taken.add(Names.key(((SqlIdentifier) alias).getSimple())));
    for (int column = aliases.size(); column < own.size(); column++) {
      String name = HiddenNames.visible(own.get(column));
      String unique = taken.add(Names.key(name)) ? name : HiddenNames.of(name, column);
      aliases.add(new SqlIdentifier(unique, table.getParserPosition()));
    }
  }

  @Override
  protected void validateJoin(SqlJoin join, SqlValidatorScope scope) {
    fromColumns.rewrite(join, names);
    super.validateJoin(join, scope);
  }

  /** Calcite asks once for each item of the select list, and would search the list each time. */
  @Override
  public boolean isAggregate(SqlSelect select) {
    return aggregating.computeIfAbsent(
        select, key -> super.isAggregate(key) || sortsOnAggregate(key));
  }

  @SuppressWarnings("deprecation") // Nothing else reaches Calcite's search for aggregates.
  private boolean sortsOnAggregate(SqlSelect select) {
    SqlNodeList order = select.getOrderList();
    return order != null && isAggregate(order);
  }

  /** The first step after FROM. */
  @Override
  protected void validateWhereClause(SqlSelect select) {
    new SelectRewriter(names, fromColumns, select).rewrite();
    DependentColumns.addToKeys(select, this, fromColumns);
    // Its aggregates may all have turned out to be an outer query's.
    aggregating.remove(select);
    super.validateWhereClause(select);
  }

  @Override
  public SqlValidatorScope getSelectScope(SqlSelect select) {
    return isAggregate(select) ? super.getSelectScope(select) : getWhereScope(select);
  }

  @Override
  protected void validateSelect(SqlSelect select, RelDataType type) {
    super.validateSelect(select, type);
    outerAggregates.addTo(select);
  }

  /**
   * Passes over the items that are positions of outputs. Those are valid already, and with DISTINCT
   * Calcite would not find an aggregate that has a FILTER among them.
   */
  @Override
  protected void validateOrderList(SqlSelect select) {
    SqlNodeList items = select.getOrderList();
    if (items == null) {
      return;
    }
    List<SqlNode> others = items.stream().filter(item -> !isOutput(item, select)).toList();
    select.setOrderBy(new SqlNodeList(others, items.getParserPosition()));
    super.validateOrderList(select);
    Iterator<SqlNode> validated = requireNonNull(select.getOrderList()).iterator();
    items.replaceAll(item -> isOutput(item, select) ? item : validated.next());
    select.setOrderBy(items);
  }

  private static boolean isOutput(SqlNode item, SqlSelect select) {
    return SelectRewriter.sortKey(item) instanceof SqlNumericLiteral position
        && position.getValueAs(BigDecimal.class).signum() > 0
        && position
                .getValueAs(BigDecimal.class)
                .compareTo(BigDecimal.valueOf(select.getSelectList().size()))
            <= 0;
  }

  /** An alias or a position may have brought a window function into GROUP BY. */
  @Override
  protected void validateGroupClause(SqlSelect select) {
    super.validateGroupClause(select);
    Optional.ofNullable(select.getGroup()).ifPresent(NameValidator::refuseWindows);
  }

  private static void refuseWindows(SqlNodeList keys) {
    for (SqlNode node : Nodes.outsideSubqueries(keys)) {
      if (TermOperator.termOf(node) instanceof Term.Window) {
        throw Positions.error(
            ErrorCode.WINDOWING_ERROR, "window functions are not allowed in GROUP BY", node);
      }
    }
  }

  /** Calcite's own would demand one of its window functions, and not check the grouping. */
  @Override
  protected void validateQualifyClause(SqlSelect select) {
    SqlNode condition = select.getQualify();
    if (condition != null) {
      SqlValidatorScope scope = getSelectScope(select);
      SqlNode expanded = expand(condition, scope);
      select.setQualify(expanded);
      expanded.validateExpr(this, scope);
      scope.validateExpr(expanded);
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
          Untyped.FACTORY,
          null);
    }

    private static CalciteSchema schema(Map<String, Table> tables) {
      CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
      tables.forEach(schema::add);
      return schema;
    }
  }
}
