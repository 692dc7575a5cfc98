package io.ogive.optimizer.naming;

import com.google.common.collect.Iterables;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.tree.GroupingSetsOperator;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Litmus;
import org.apache.calcite.util.Util;

/**
 * Spells out, in one SELECT whose FROM is valid, the names that Calcite would resolve otherwise
 * than PostgreSQL: stars, merged columns, outputs of one name, and the names in ORDER BY.
 */
final class SelectRewriter {
  private final ColumnResolver names;
  private final FromColumns columns;
  private final SqlSelect select;
  private final Map<String, List<FromColumns.Shown>> byQualifier = new HashMap<>();

  /** The keys of the outputs' names, once the select list is done. */
  private final Set<String> taken = new HashSet<>();

  SelectRewriter(ColumnResolver names, FromColumns columns, SqlSelect select) {
    this.names = names;
    this.columns = columns;
    this.select = select;
  }

  void rewrite() {
    SqlNodeList list = select.getSelectList();
    List<FromColumns.Shown> outputs = new ArrayList<>();
    list.forEach(item -> outputs.addAll(outputs(item)));
    if (outputs.size() > Limits.COLUMNS) {
      throw Positions.error(
          ErrorCode.LIMIT_EXCEEDED,
          "a query can have at most " + Limits.COLUMNS + " columns",
          select);
    }
    separateKeys(outputs);
    boolean packs = select.getGroup() == null && !select.hasOrderBy();
    list.clear();
    Draws draws = new Draws(select.getQualify() != null);
    List<FromColumns.Shown> drawn =
        outputs.stream()
            .map(
                output -> new FromColumns.Shown(output.name(), draws.output(output.value()), false))
            .toList();
    for (FromColumns.Shown output : drawn) {
      String name = HiddenNames.visible(output.name());
      String unique = taken.add(Names.key(name)) ? name : HiddenNames.of(name, list.size());
      SqlParserPos place = output.value().getParserPosition();
      list.add(
          new SqlBasicCall(
              SqlStdOperatorTable.AS,
              List.of(
                  packs ? PackedTerms.pack(output.value()) : output.value(),
                  new SqlIdentifier(unique, place)),
              place));
    }
    Optional.ofNullable(select.getWhere())
        .map(this::resolved)
        .map(PackedTerms::pack)
        .ifPresent(select::setWhere);
    Optional.ofNullable(select.getHaving())
        .map(this::resolved)
        .map(draws::inAggregates)
        .ifPresent(select::setHaving);
    Optional.ofNullable(select.getGroup()).ifPresent(keys -> keys.replaceAll(this::groupKey));
    Optional.ofNullable(select.getQualify())
        .map(condition -> resolved(withOutputs(condition, drawn)))
        .ifPresent(select::setQualify);
    Optional.ofNullable(select.getOrderList())
        .ifPresent(items -> items.replaceAll(item -> sortItem(item, outputs)));
  }

  /**
   * Two outputs that GROUP BY names are two keys, even if they are written alike. That shows in a
   * grouping set that has only one of them.
   */
  private void separateKeys(List<FromColumns.Shown> outputs) {
    SqlNodeList keys = select.getGroup();
    if (keys == null
        || !(Iterables.getLast(keys, null) instanceof SqlCall last)
        || !(last.getOperator() instanceof GroupingSetsOperator)) {
      return;
    }
    List<SqlNode> seen = new ArrayList<>();
    for (int index :
        keys.stream()
            .mapToInt(key -> outputOf(key, outputs))
            .filter(index -> index >= 0)
            .distinct()
            .sorted()
            .toArray()) {
      FromColumns.Shown output = outputs.get(index);
      SqlNode value = qualified(output.value());
      if (seen.stream().anyMatch(other -> other.equalsDeep(value, Litmus.IGNORE))) {
        SqlNode apart =
            new TermOperator("$key" + index, Term.Form.COALESCE)
                .createCall(value.getParserPosition(), value);
        outputs.set(index, new FromColumns.Shown(output.name(), apart, false));
      }
      seen.add(value);
    }
  }

  /** The output that a key of GROUP BY names or repeats, or -1. */
  private int outputOf(SqlNode key, List<FromColumns.Shown> outputs) {
    if (key instanceof SqlNumericLiteral position) {
      return position.intValue(true) <= outputs.size() ? position.intValue(true) - 1 : -1;
    }
    if (key instanceof SqlIdentifier name
        && name.isSimple()
        && FromColumns.named(candidates(name), name.getSimple()).isEmpty()) {
      return Iterables.indexOf(outputs, output -> Names.match(output.name(), name.getSimple()));
    }
    return Iterables.indexOf(
        outputs, output -> qualified(output.value()).equalsDeep(qualified(key), Litmus.IGNORE));
  }

  private List<FromColumns.Shown> outputs(SqlNode item) {
    if (!(item instanceof SqlIdentifier name)) {
      SqlCall as = (SqlCall) item;
      String alias = as.<SqlIdentifier>operand(1).getSimple();
      return List.of(new FromColumns.Shown(alias, resolved(as.operand(0)), false));
    }
    if (!name.isStar()) {
      // A column keeps the spelling with which it was defined.
      String written = Util.last(name.names);
      List<FromColumns.Shown> defined = FromColumns.named(candidates(name), written);
      String spelling = defined.isEmpty() ? written : defined.get(0).name();
      return List.of(new FromColumns.Shown(spelling, resolved(name), false));
    }
    List<FromColumns.Shown> all = candidates(name);
    if (!all.isEmpty()) {
      return all;
    }
    if (name.names.size() == 1) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, "SELECT * needs a FROM clause", name);
    }
    return names.columnsOf(name, select).stream()
        .map(column -> new FromColumns.Shown(column, resolved(name.setName(1, column)), false))
        .toList();
  }

  /** The columns of FROM, or of the table that qualifies the name. */
  private List<FromColumns.Shown> candidates(SqlIdentifier name) {
    return byQualifier.computeIfAbsent(
        name.names.size() == 1 ? "" : name.names.get(0),
        table -> columns.of(select.getFrom(), table, name.getParserPosition()));
  }

  private SqlNode resolved(SqlNode expression) {
    return names.resolve(expression, select, taken);
  }

  /** A bare name is a column of FROM before it is an output, and that before an outer column. */
  private SqlNode groupKey(SqlNode key) {
    boolean output =
        key instanceof SqlIdentifier name
            && name.isSimple()
            && taken.contains(Names.key(name.getSimple()))
            && FromColumns.named(candidates(name), name.getSimple()).isEmpty();
    return output ? key : resolved(key);
  }

  /** A bare name is an output before it is a column of FROM; within an expression, the reverse. */
  private SqlNode sortItem(SqlNode item, List<FromColumns.Shown> outputs) {
    SqlNode key = sortKey(item);
    List<FromColumns.Shown> found =
        key instanceof SqlIdentifier name && name.isSimple()
            ? FromColumns.named(outputs, name.getSimple())
            : List.of();
    if (found.isEmpty()) {
      SqlNode prepared = resolved(qualified(item));
      int position =
          select.isDistinct() || TermOperator.holdsVolatile(prepared)
              ? Iterables.indexOf(
                  outputs,
                  output -> qualified(output.value()).equalsDeep(sortKey(prepared), Litmus.IGNORE))
              : -1;
      return position < 0 ? prepared : byPosition(item, position);
    }
    for (FromColumns.Shown other : Iterables.skip(found, 1)) {
      if (!qualified(other.value()).equalsDeep(qualified(found.get(0).value()), Litmus.IGNORE)) {
        throw Positions.error(
            ErrorCode.AMBIGUOUS_COLUMN, "column \"" + other.name() + "\" is ambiguous", key);
      }
    }
    return byPosition(item, outputs.indexOf(found.get(0)));
  }

  /** An item of ORDER BY without its direction. */
  static SqlNode sortKey(SqlNode item) {
    return isDirection(item) ? sortKey(((SqlCall) item).operand(0)) : item;
  }

  private static SqlNode byPosition(SqlNode item, int output) {
    SqlParserPos place = item.getParserPosition();
    return item instanceof SqlCall call && isDirection(call)
        ? call.getOperator().createCall(place, byPosition(call.operand(0), output))
        : SqlLiteral.createExactNumeric(String.valueOf(output + 1), place);
  }

  private static boolean isDirection(SqlNode item) {
    return item.isA(EnumSet.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST));
  }

  /** The expression, with each name that is one column of FROM replaced by that column. */
  private SqlNode qualified(SqlNode expression) {
    return NameReplacer.replace(
        expression,
        name -> {
          List<FromColumns.Shown> found =
              FromColumns.named(candidates(name), Util.last(name.names));
          return found.size() == 1 ? found.get(0).value().clone(name.getParserPosition()) : name;
        });
  }

  /**
   * The expression, with each name that is an output and no column of FROM replaced by its value.
   */
  private SqlNode withOutputs(SqlNode expression, List<FromColumns.Shown> outputs) {
    return NameReplacer.replace(
        expression,
        name -> {
          List<FromColumns.Shown> found =
              name.isSimple() && FromColumns.named(candidates(name), name.getSimple()).isEmpty()
                  ? FromColumns.named(outputs, name.getSimple())
                  : List.of();
          return found.size() == 1 ? found.get(0).value() : name;
        });
  }
}
