package io.ogive.optimizer.naming;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.optimizer.naming.FromColumns.Shown;
import io.ogive.optimizer.tree.AliasedTable;
import io.ogive.optimizer.tree.ExistenceJoin;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.Positions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Decides which column each name means, by PostgreSQL's rules: the innermost query that has the
 * name, or its table, must have it once. Calcite then meets only names of a query's own tables.
 */
final class ColumnResolver {
  /** PostgreSQL's functions that are written without parentheses, and so look like columns. */
  private static final ImmutableSet<String> SESSION_NAMES =
      ImmutableSet.of(
          "current_catalog", "current_role", "current_schema", "current_user", "session_user");

  private final SqlValidator validator;
  private final FromColumns columns;
  private boolean hidesTables;
  private final OuterAggregates aggregates;

  /** What each SELECT, and the ON of each join, can read. */
  private final IdentityHashMap<SqlNode, Level> levels = new IdentityHashMap<>();

  private final Map<List<Object>, OuterName> outerNames = new HashMap<>();

  ColumnResolver(SqlValidator validator, FromColumns columns, OuterAggregates aggregates) {
    this.validator = validator;
    this.aggregates = aggregates;
    this.columns = columns;
  }

  /** A FROM clause or a part of one, and those that are searched after it. */
  private final class Level {
    private final SqlNode holder;
    // Calcite replaces a bare table's node when it gives it an alias.
    private final Supplier<@Nullable SqlNode> from;
    private final @Nullable Level outer;
    private final int depth;
    private final Map<String, ListMultimap<String, Shown>> byQualifier = new HashMap<>();

    Level(SqlNode holder, Supplier<@Nullable SqlNode> from, @Nullable Level outer) {
      this.holder = holder;
      this.depth = outer == null ? 0 : outer.depth + 1;
      this.from = from;
      this.outer = outer;
    }

    /** The columns of the name's table, or all if it names none, by the keys of their names. */
    ListMultimap<String, Shown> candidates(SqlIdentifier name) {
      return byQualifier.computeIfAbsent(
          name.isSimple() ? "" : name.names.get(0),
          table ->
              Multimaps.index(
                  columns.of(from.get(), table, SqlParserPos.ZERO),
                  column -> Names.key(HiddenNames.visible(column.name()))));
    }

    List<SqlNode> tables() {
      return FromColumns.tables(from.get());
    }
  }

  /** Notes what each query in the statement can read. Comes before anything is resolved. */
  void survey(SqlNode statement) {
    survey(statement, null);
  }

  private void survey(@Nullable SqlNode node, @Nullable Level outer) {
    if (node instanceof SqlSelect select) {
      Level level = new Level(select, select::getFrom, outer);
      levels.put(select, level);
      SqlNode from = select.getFrom();
      surveyFrom(from, outer, outer);
      select.getOperandList().stream()
          .filter(clause -> clause != null && !clause.equals(from))
          .forEach(clause -> survey(clause, level));
    } else if (node instanceof SqlCall call) {
      call.getOperandList().forEach(operand -> survey(operand, outer));
    } else if (node instanceof SqlNodeList list) {
      list.forEach(item -> survey(item, outer));
    }
  }

  private void surveyFrom(@Nullable SqlNode from, @Nullable Level outer, @Nullable Level lateral) {
    if (from instanceof SqlJoin join) {
      hidesTables |= join instanceof ExistenceJoin;
      surveyFrom(join.getLeft(), outer, lateral);
      surveyFrom(join.getRight(), outer, new Level(join, join::getLeft, lateral));
      Level level =
          new Level(
              join,
              () -> join instanceof ExistenceJoin ? join.clone(join.getParserPosition()) : join,
              outer);
      levels.put(join, level);
      survey(join.getCondition(), level);
    } else if (from != null) {
      survey(from, AliasedTable.hasLateral(from) ? lateral : outer);
    }
  }

  /**
   * The expression with its names resolved, but for those in its subqueries.
   *
   * @param holder the SELECT or join whose clause it is
   * @param outputs the keys of the names in the select list, if the clause may use them
   */
  SqlNode resolve(SqlNode expression, SqlNode holder, Set<String> outputs) {
    Level own = requireNonNull(levels.get(holder));
    SqlNode resolved = NameReplacer.replace(expression, name -> resolve(name, own, outputs));
    return own.outer == null ? resolved : aggregates.replace(resolved);
  }

  private SqlNode resolve(SqlIdentifier name, Level own, Set<String> outputs) {
    String column = Util.last(name.names);
    if (!column.equals(HiddenNames.visible(column))) {
      return name;
    }
    List<String> seen = new ArrayList<>();
    for (Level level = own; level != null; level = level.outer) {
      ListMultimap<String, Shown> candidates = level.candidates(name);
      List<Shown> found = candidates.get(Names.key(column));
      if (found.size() > 1) {
        throw Positions.error(
            ErrorCode.AMBIGUOUS_COLUMN, "column " + Names.quote(column) + " is ambiguous", name);
      }
      if (found.size() == 1) {
        SqlNode value = found.get(0).value().clone(name.getParserPosition());
        if (!level.equals(own)) {
          return outerName(found.get(0), value, level).createCall(name.getParserPosition());
        }
        // Alone in its statement, a name stays as written for the sake of messages.
        return own.outer == null && !found.get(0).merged() && !hidesTables ? name : value;
      }
      candidates.values().forEach(each -> seen.add(HiddenNames.visible(each.name())));
      if (!name.isSimple() && !seen.isEmpty()) {
        throw unknownColumn(name, " in " + Names.quote(name.names.get(0)), seen);
      }
    }
    if (!name.isSimple()) {
      throw unknownTable(name, own);
    }
    if (outputs.contains(Names.key(column))) {
      return name;
    }
    if (SESSION_NAMES.contains(Names.key(column))) {
      throw Positions.locate(OgiveException.notSupported(column), name.getParserPosition());
    }
    if (own.tables().stream().anyMatch(table -> Names.match(FromColumns.alias(table), column))) {
      throw Positions.locate(
          OgiveException.notSupported("a whole row as a value"), name.getParserPosition());
    }
    throw unknownColumn(name, "", seen);
  }

  /** The names of the columns of {@code table.*}, in the innermost query that has the table. */
  List<String> columnsOf(SqlIdentifier star, SqlSelect select) {
    Level own = requireNonNull(levels.get(select));
    for (Level level = own; level != null; level = level.outer) {
      List<Shown> found = columns.of(level.from.get(), star.names.get(0), SqlParserPos.ZERO);
      if (!found.isEmpty()) {
        return found.stream().map(column -> HiddenNames.visible(column.name())).toList();
      }
    }
    throw unknownTable(star, own);
  }

  private OuterName outerName(Shown column, SqlNode value, Level level) {
    SqlNode first = value;
    while (first instanceof SqlCall merge) {
      first = merge.operand(0);
    }
    String alias = ((SqlIdentifier) first).names.get(0);
    SqlNode item = Iterables.find(level.tables(), each -> FromColumns.alias(each).equals(alias));
    SqlValidatorNamespace table = requireNonNull(validator.getNamespace(item));
    return outerNames.computeIfAbsent(
        List.of(level, value instanceof SqlIdentifier name ? name.names : column.value()),
        key ->
            new OuterName(
                "$outer" + outerNames.size(),
                value,
                new OuterName.Origin(table, level.holder, level.depth)));
  }

  private static OgiveException unknownColumn(SqlIdentifier name, String where, List<String> seen) {
    String column = Util.last(name.names);
    return Positions.error(
        ErrorCode.UNKNOWN_COLUMN,
        "unknown column " + Names.quote(column) + where + NameSuggester.suggest(column, seen),
        name.isSimple() ? name : name.getComponent(1));
  }

  private static OgiveException unknownTable(SqlIdentifier name, Level own) {
    List<String> aliases = new ArrayList<>();
    for (Level level = own; level != null; level = level.outer) {
      level.tables().forEach(each -> aliases.add(HiddenNames.visible(FromColumns.alias(each))));
    }
    String table = name.names.get(0);
    return Positions.error(
        ErrorCode.UNKNOWN_TABLE,
        Names.quote(table)
            + " is not a table of this query"
            + NameSuggester.suggest(table, aliases),
        name);
  }
}
