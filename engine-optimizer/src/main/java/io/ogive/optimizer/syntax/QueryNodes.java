package io.ogive.optimizer.syntax;

import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.tree.AliasedTable;
import io.ogive.optimizer.tree.DistinctOn;
import io.ogive.optimizer.tree.ExistenceJoin;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.Nodes;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TableSource;
import io.ogive.optimizer.tree.TermOperator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The grammar's actions for the queries of one statement. */
final class QueryNodes {

  private final Map<String, TableSource> sources = new LinkedHashMap<>();
  private final IdentityHashMap<SqlNode, TableSource.Rows> valueLists = new IdentityHashMap<>();
  private final List<SqlNode> roots = new ArrayList<>();
  private final Set<SqlNode> lateralSeries = new HashSet<>();
  private int hiddenNames;

  Map<String, TableSource> sources() {
    return sources;
  }

  /** The statement's outermost query, and the expressions that its sources keep out of it. */
  List<SqlNode> roots() {
    return roots;
  }

  SqlNode root(SqlNode query) {
    roots.add(query);
    return query;
  }

  SqlNode query(
      Token start,
      @Nullable WithClause with,
      SqlNode body,
      List<SqlNode> order,
      @Nullable SqlNode offset,
      @Nullable SqlNode limit) {
    SqlNode query = body;
    if (!order.isEmpty() || offset != null || limit != null) {
      SqlSelect select =
          body instanceof SqlSelect bare
                  && !DistinctOn.hasOrderBy(bare)
                  && bare.getOffset() == null
                  && bare.getFetch() == null
              ? bare
              : selectAll(start, aliased(body, null, List.of()));
      valueLists.remove(select);
      // The keys of DISTINCT ON are there already, and come last.
      List<SqlNode> keys = new ArrayList<>(order);
      Optional.ofNullable(select.getOrderList()).ifPresent(keys::addAll);
      select.setOrderBy(keys.isEmpty() ? null : list(keys));
      select.setOffset(offset == null ? null : constant("OFFSET", offset));
      select.setFetch(limit == null ? null : constant("LIMIT", limit));
      query = select;
    }
    return with == null ? query : with.around(query);
  }

  SqlNode sortItem(SqlNode expression, Signature.Direction direction) {
    SqlParserPos place = expression.getParserPosition();
    SqlNode key = ordinalOr(expression);
    if (direction.descending()) {
      key = SqlStdOperatorTable.DESC.createCall(place, key);
    }
    if (direction.nullsFirst() == direction.descending()) {
      return key;
    }
    return (direction.nullsFirst()
            ? SqlStdOperatorTable.NULLS_FIRST
            : SqlStdOperatorTable.NULLS_LAST)
        .createCall(place, key);
  }

  static List<SqlNode> groupKeys(SqlNode item) {
    return ExpressionNodes.fields(item).stream().map(QueryNodes::ordinalOr).toList();
  }

  /** A bare integer is a position in the select list, which Calcite must be able to read. */
  private static SqlNode ordinalOr(SqlNode key) {
    Literal literal = ExpressionNodes.literal(key);
    if (literal == null
        || !literal.type().isInteger()
        || !(literal.value() instanceof Long position)) {
      return key;
    }
    if (position < 1 || position > Limits.COLUMNS) {
      throw Positions.error(
          ErrorCode.UNKNOWN_COLUMN, "the select list has no column at this position", key);
    }
    return SqlLiteral.createExactNumeric(position.toString(), key.getParserPosition());
  }

  SqlSelect select(
      Token start,
      boolean distinct,
      SqlNodeList items,
      @Nullable SqlNode from,
      @Nullable SqlNode where,
      @Nullable List<SqlNode> group,
      @Nullable SqlNode having) {
    SqlParserPos place = Tokens.place(start);
    return new SqlSelect(
        place,
        distinct ? SqlNodeList.of(SqlSelectKeyword.DISTINCT.symbol(place)) : null,
        items,
        from,
        where,
        group != null ? list(group) : having != null ? list(List.of()) : null,
        having,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  SqlSelect selectColumns(Token start, SqlIdentifier table, List<SqlIdentifier> columns) {
    if (columns.isEmpty()) {
      return selectAll(start, table(table));
    }
    SelectItems items = new SelectItems();
    columns.forEach(column -> items.add(column, null));
    return select(start, false, items.build(), table(table), null, null, null);
  }

  SqlSelect selectAll(Token start, SqlNode from) {
    return selectAll(Tokens.place(start), from);
  }

  private static SqlSelect selectAll(SqlParserPos place, SqlNode from) {
    SqlNodeList star = SqlNodeList.of(SqlIdentifier.star(place));
    return new SqlSelect(
        place, null, star, from, null, null, null, null, null, null, null, null, null);
  }

  /** VALUES: a table if it is constant, and otherwise a UNION ALL of its rows. */
  SqlNode values(Token start, List<List<SqlNode>> rows) {
    for (List<SqlNode> row : rows) {
      if (row.size() != rows.get(0).size()) {
        throw Positions.error(
            ErrorCode.SYNTAX_ERROR, "the rows of VALUES differ in length", row.get(0));
      }
    }
    List<SqlNode> values = rows.stream().flatMap(List::stream).toList();
    if (areConstant(values)) {
      roots.addAll(values);
      TableSource.Rows source = new TableSource.Rows(rows, Tokens.position(start));
      SqlNode query = selectAll(start, hidden("values", source, Tokens.place(start)));
      valueLists.put(query, source);
      return query;
    }
    List<SqlNode> selects = new ArrayList<>();
    for (List<SqlNode> row : rows) {
      SelectItems items = new SelectItems();
      for (int i = 0; i < row.size(); i++) {
        items.add(row.get(i), new SqlIdentifier("column" + (i + 1), Tokens.place(start)));
      }
      selects.add(select(start, false, items.build(), null, null, null, null));
    }
    return SetOperations.unionAll(selects, Tokens.place(start));
  }

  TableSource.@Nullable Rows sourceOfValues(SqlNode query) {
    return valueLists.get(query);
  }

  private static boolean areConstant(List<SqlNode> expressions) {
    for (List<SqlNode> level = expressions; !level.isEmpty(); level = Nodes.children(level)) {
      if (level.stream().anyMatch(node -> TermOperator.termOf(node) == null)) {
        return false;
      }
    }
    return true;
  }

  private static SqlNode constant(String clause, SqlNode value) {
    if (!areConstant(List.of(value))) {
      throw Positions.locate(
          OgiveException.notSupported("a column or subquery in " + clause),
          value.getParserPosition());
    }
    return value;
  }

  /** A name with a schema is hidden, so that no CTE can stand in for the table. */
  SqlNode table(List<SqlIdentifier> parts) {
    SqlIdentifier table = QualifiedNames.table(parts);
    if (parts.size() == 1) {
      return table(table);
    }
    String name = table.getSimple();
    TableSource source =
        QualifiedNames.inSchema(parts, InformationSchema.NAME)
            ? new TableSource.Information(name)
            : new TableSource.Named(name);
    return hidden(name, source, parts.get(0).getParserPosition());
  }

  SqlNode table(SqlIdentifier name) {
    sources.put(Names.key(name.getSimple()), new TableSource.Named(name.getSimple()));
    return name;
  }

  SqlNode proposed(SqlIdentifier name) {
    return hidden(name.getSimple(), new TableSource.Proposed(), name.getParserPosition());
  }

  SqlNode target(SqlIdentifier name) {
    return hidden(
        name.getSimple(), new TableSource.Target(name.getSimple()), name.getParserPosition());
  }

  /** A file, which unless it gets an alias goes by its name without folder and extensions. */
  SqlNode file(TableSource.File file) {
    String name = file.path().replaceAll("(?s).*[/\\\\]|\\.[^/\\\\]*$|\\x00", "");
    SqlPosition position = file.position();
    return hidden(name, file, new SqlParserPos(position.line(), position.column()));
  }

  SqlNode tableFunction(Token at, List<SqlNode> arguments, Map<String, String> options) {
    String name = Tokens.key(at);
    switch (name) {
      case "generate_series" -> {
        if (arguments.size() < 2 || arguments.size() > 3 || !options.isEmpty()) {
          throw Tokens.error(
              ErrorCode.UNKNOWN_FUNCTION, name + " takes a start, a stop and perhaps a step", at);
        }
        if (!areConstant(arguments)) {
          return lateralSeries(at, arguments);
        }
        roots.addAll(arguments);
        return hidden(
            name, new TableSource.Series(arguments, Tokens.position(at)), Tokens.place(at));
      }
      case "read_csv", "read_parquet" -> {
        Literal path = arguments.size() == 1 ? ExpressionNodes.literal(arguments.get(0)) : null;
        if (path == null || !(path.value() instanceof String text)) {
          throw Tokens.error(
              ErrorCode.UNKNOWN_FUNCTION, name + " takes a quoted path, then option = value", at);
        }
        options.putIfAbsent("format", name.substring("read_".length()));
        return file(new TableSource.File(text, options, Tokens.position(at)));
      }
      default ->
          throw MissingFeatures.unknown(
              "table function", at, List.of("generate_series", "read_csv", "read_parquet"));
    }
  }

  private SqlNode lateralSeries(Token at, List<SqlNode> bounds) {
    SelectItems items = new SelectItems();
    items.add(
        new SqlBasicCall(
            new TermOperator("$series", TableSource.Series.LATERAL), bounds, Tokens.place(at)),
        null);
    SqlNode query = select(at, false, items.build(), null, null, null, null);
    lateralSeries.add(query);
    return query;
  }

  private SqlIdentifier hidden(String visible, TableSource source, SqlParserPos place) {
    String name = HiddenNames.of(visible, hiddenNames++);
    sources.put(Names.key(name), source);
    return new SqlIdentifier(name, place);
  }

  SqlNode aliased(SqlNode table, @Nullable SqlIdentifier alias, List<SqlIdentifier> columns) {
    return aliased(table, alias, columns, false);
  }

  SqlNode aliased(
      SqlNode table, @Nullable SqlIdentifier alias, List<SqlIdentifier> columns, boolean lateral) {
    SqlParserPos place = table.getParserPosition();
    if (table instanceof SqlJoin || table.getKind() == SqlKind.AS) {
      // An alias hides the tables of a join, as a subquery does.
      return alias == null
          ? table
          : new AliasedTable(
              selectAll(place, table), alias, columns, AliasedTable.hasLateral(table));
    }
    TableSource source =
        table instanceof SqlIdentifier name ? sources.get(Names.key(name.getSimple())) : null;
    if (alias == null
        && source instanceof TableSource.Named
        && !((SqlIdentifier) table).getSimple().contains(HiddenNames.MARK)) {
      return table;
    }
    boolean series = lateralSeries.contains(table);
    String implied =
        series
            ? "generate_series"
            : source == null ? "" : HiddenNames.visible(((SqlIdentifier) table).getSimple());
    SqlIdentifier name =
        alias != null
            ? alias
            : new SqlIdentifier(
                implied.isEmpty() ? HiddenNames.of("subquery", hiddenNames++) : implied, place);
    // As in PostgreSQL, the alias of a function also names its one column.
    boolean namesColumn = columns.isEmpty() && (series || source instanceof TableSource.Series);
    return new AliasedTable(
        table,
        name,
        namesColumn ? List.of(new SqlIdentifier(name.getSimple(), place)) : columns,
        lateral || series);
  }

  SqlNode join(Token at, SqlNode left, JoinType type, SqlNode right) {
    return join(at, left, type, right, false, null);
  }

  SqlNode naturalJoin(Token at, SqlNode left, JoinType type, SqlNode right) {
    return join(at, left, type, right, true, null);
  }

  SqlNode joinOn(Token at, SqlNode left, JoinType type, SqlNode right, SqlNode condition) {
    return join(at, left, type, right, false, condition);
  }

  SqlNode joinUsing(
      Token at, SqlNode left, JoinType type, SqlNode right, List<SqlIdentifier> columns) {
    return join(at, left, type, right, false, new SqlNodeList(columns, Tokens.place(at)));
  }

  private static SqlNode join(
      Token at,
      SqlNode left,
      JoinType type,
      SqlNode right,
      boolean natural,
      @Nullable SqlNode condition) {
    if (type == JoinType.LEFT_SEMI_JOIN || type == JoinType.LEFT_ANTI_JOIN) {
      return new ExistenceJoin(
          (SqlJoin) join(at, left, JoinType.INNER, right, natural, condition),
          type == JoinType.LEFT_SEMI_JOIN
              ? io.ogive.core.join.JoinType.SEMI
              : io.ogive.core.join.JoinType.ANTI);
    }
    if (tables(left) + tables(right) > Limits.JOINED_TABLES) {
      throw Tokens.error(
          ErrorCode.LIMIT_EXCEEDED,
          "a join can have at most " + Limits.JOINED_TABLES + " tables",
          at);
    }
    SqlParserPos place = Tokens.place(at);
    JoinConditionType conditionType =
        condition == null
            ? JoinConditionType.NONE
            : condition instanceof SqlNodeList ? JoinConditionType.USING : JoinConditionType.ON;
    return new SqlJoin(
        place,
        left,
        SqlLiteral.createBoolean(natural, place),
        type.symbol(place),
        right,
        conditionType.symbol(place),
        condition);
  }

  private static int tables(SqlNode from) {
    return from instanceof SqlJoin join ? tables(join.getLeft()) + tables(join.getRight()) : 1;
  }

  private static SqlNodeList list(List<SqlNode> items) {
    return new SqlNodeList(items, SqlParserPos.ZERO);
  }
}
