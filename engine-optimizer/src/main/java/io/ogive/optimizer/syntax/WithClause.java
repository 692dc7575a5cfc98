package io.ogive.optimizer.syntax;

import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.tree.AggregateOperator;
import io.ogive.optimizer.tree.Nodes;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.RecursiveQuery;
import io.ogive.optimizer.tree.WithItem;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Gathers the items of a WITH clause, and holds a recursive one to PostgreSQL's rules. */
final class WithClause {
  private final Token start;
  private final boolean recursive;
  private final QueryNodes queries;
  private final Map<String, WithItem> items = new LinkedHashMap<>();

  /** Each item comes after those that it reads. */
  private final Set<SqlNode> ordered = new LinkedHashSet<>();

  private final Set<WithItem> open = new HashSet<>();

  WithClause(Token start, boolean recursive, QueryNodes queries) {
    this.start = start;
    this.recursive = recursive;
    this.queries = queries;
  }

  void add(WithItem item) {
    if (!recursive) {
      resolve(item.query);
      ordered.add(item);
    }
    if (items.putIfAbsent(Names.key(item.name.getSimple()), item) != null) {
      throw Positions.error(
          ErrorCode.DUPLICATE_TABLE, "WITH defines \"" + item.name.getSimple() + "\" twice", item);
    }
  }

  SqlNode around(SqlNode body) {
    items.values().forEach(this::place);
    resolve(body);
    return new SqlWith(Tokens.place(start), new SqlNodeList(ordered, Tokens.place(start)), body);
  }

  /** The query's references to the items so far, respelt because Calcite matches these by case. */
  private List<TableReferences.Reference> resolve(SqlNode query) {
    List<TableReferences.Reference> references =
        TableReferences.in(query).stream().filter(each -> items.containsKey(each.key())).toList();
    references.forEach(each -> each.name().setNames(itemOf(each).name.names, null));
    return references;
  }

  private WithItem itemOf(TableReferences.Reference reference) {
    return Objects.requireNonNull(items.get(reference.key()));
  }

  /** Under RECURSIVE an item may read later ones too. */
  private void place(WithItem item) {
    if (ordered.contains(item)) {
      return;
    }
    if (!open.add(item)) {
      throw Positions.locate(
          OgiveException.notSupported("mutual recursion between WITH items"),
          item.getParserPosition());
    }
    if (open.size() > Limits.NESTING_DEPTH) {
      throw Positions.error(
          ErrorCode.TOO_COMPLEX,
          "WITH items read later ones deeper than the limit of " + Limits.NESTING_DEPTH,
          item);
    }
    List<WithItem> read = resolve(item.query).stream().map(this::itemOf).toList();
    read.stream().filter(other -> !other.equals(item)).forEach(this::place);
    if (read.contains(item)) {
      item.query = recursion(item, item.query);
    }
    open.remove(item);
    ordered.add(item);
  }

  private SqlNode recursion(WithItem item, SqlNode query) {
    if (query instanceof SqlWith with) {
      with.withList.forEach(inner -> forbid(item, ((SqlWithItem) inner).query, "a subquery"));
      with.body = recursion(item, with.body);
      return with;
    }
    if (query instanceof SqlSelect select
        && (select.hasOrderBy() || select.getOffset() != null || select.getFetch() != null)) {
      throw Positions.locate(
          OgiveException.notSupported("ORDER BY, LIMIT or OFFSET of a recursive query"),
          item.getParserPosition());
    }
    if (query.getKind() != SqlKind.UNION) {
      throw invalid(
          item,
          "must be a query that does not read it, then UNION [ALL], then one that does",
          item);
    }
    SqlCall union = (SqlCall) query;
    forbid(item, union.operand(0), "its first query");
    checkStep(item, union.operand(1));
    SqlParserPos place = item.getParserPosition();
    List<SqlNode> columns = Objects.requireNonNullElse(item.columnList, List.of());
    WithItem anchor =
        new WithItem(
            (SqlIdentifier) item.name.clone(place), columns, union.operand(0), WithItem.Hint.NONE);
    union.setOperand(0, queries.selectAll(start, item.name.clone(place)));
    return new RecursiveQuery(anchor, union);
  }

  private void checkStep(WithItem item, SqlNode step) {
    List<TableReferences.Reference> references = referencesTo(item, step);
    for (TableReferences.Reference reference : references) {
      if (reference.barrier() != null) {
        throw invalid(item, "cannot read itself in " + reference.barrier(), reference.name());
      }
      SqlSelect select = reference.select();
      if (Stream.of(select.getSelectList(), select.getHaving(), select.getOrderList())
          .anyMatch(WithClause::hasAggregate)) {
        throw invalid(item, "cannot read itself in a query with aggregates", reference.name());
      }
    }
    if (references.size() > 1) {
      throw invalid(item, "cannot read itself more than once", references.get(1).name());
    }
  }

  private static boolean hasAggregate(@Nullable SqlNode node) {
    return node != null
        && Nodes.outsideSubqueries(List.of(node)).stream()
            .anyMatch(
                part ->
                    part instanceof SqlCall call
                        && call.getOperator() instanceof AggregateOperator);
  }

  private void forbid(WithItem item, SqlNode query, String where) {
    List<TableReferences.Reference> references = referencesTo(item, query);
    if (!references.isEmpty()) {
      throw invalid(item, "cannot read itself in " + where, references.get(0).name());
    }
  }

  private List<TableReferences.Reference> referencesTo(WithItem item, SqlNode query) {
    return resolve(query).stream().filter(each -> itemOf(each).equals(item)).toList();
  }

  private static OgiveException invalid(WithItem item, String problem, SqlNode at) {
    return Positions.error(
        ErrorCode.INVALID_RECURSION,
        "recursive query \"" + item.name.getSimple() + "\" " + problem,
        at);
  }
}
