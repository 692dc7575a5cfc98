package io.ogive.optimizer.naming;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Comparison;
import io.ogive.optimizer.tree.ExistenceJoin;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a FROM clause shows, after USING and NATURAL have merged theirs. Calcite's own
 * merging fails for three tables and in WHERE, so such joins are rewritten to use ON.
 */
final class FromColumns {
  private static final TermOperator EQUAL =
      new TermOperator("$equal", new Term.Compare(Comparison.Kind.EQUAL));
  private static final TermOperator AND = new TermOperator("$and", Term.Form.AND);
  private static final TermOperator COALESCE = new TermOperator("$coalesce", Term.Form.COALESCE);
  private static final TermOperator USING = new TermOperator("$using", new Term.Condition("USING"));

  // The operands of a SqlJoin.
  private static final int NATURAL = 1;
  private static final int CONDITION_TYPE = 4;
  private static final int CONDITION = 5;

  /** A column, and the qualified expression that reads it. */
  record Shown(String name, SqlNode value, boolean merged) {}

  private final SqlValidator validator;
  private final IdentityHashMap<SqlJoin, List<Shown>> mergingJoins = new IdentityHashMap<>();
  private final Set<SqlJoin> rewritten = new HashSet<>();

  FromColumns(SqlValidator validator) {
    this.validator = validator;
  }

  /** What {@code *} stands for. Errors about these columns will point at the given place. */
  private List<Shown> of(SqlNode from, SqlParserPos place) {
    if (from instanceof ExistenceJoin join) {
      return of(join.getLeft(), place);
    }
    if (from instanceof SqlJoin join) {
      List<Shown> merged = mergingJoins.get(join);
      return merged != null
          ? merged
          : ImmutableList.<Shown>builder()
              .addAll(of(join.getLeft(), place))
              .addAll(of(join.getRight(), place))
              .build();
    }
    String table = alias(from);
    return requireNonNull(validator.getNamespace(from)).getRowType().getFieldNames().stream()
        .map(name -> new Shown(name, new SqlIdentifier(List.of(table, name), place), false))
        .toList();
  }

  /** The same for {@code table.*}, unless the table is empty. Nothing if FROM has no such table. */
  List<Shown> of(@Nullable SqlNode from, String table, SqlParserPos place) {
    SqlNode part =
        table.isEmpty()
            ? from
            : Iterables.find(tables(from), each -> Names.match(alias(each), table), null);
    return part == null ? List.of() : of(part, place);
  }

  /** The items of FROM that are not joins. */
  static List<SqlNode> tables(@Nullable SqlNode from) {
    if (from instanceof ExistenceJoin join) {
      return tables(join.getLeft());
    }
    if (from instanceof SqlJoin join) {
      return ImmutableList.<SqlNode>builder()
          .addAll(tables(join.getLeft()))
          .addAll(tables(join.getRight()))
          .build();
    }
    return from == null ? List.of() : List.of(from);
  }

  static String alias(SqlNode table) {
    return requireNonNull(SqlValidatorUtil.alias(table));
  }

  /** Gives each join of the clause an ON whose names are resolved. */
  void rewrite(SqlNode from, ColumnResolver names) {
    if (from instanceof SqlJoin join && rewritten.add(join)) {
      rewrite(join.getLeft(), names);
      rewrite(join.getRight(), names);
      if (join.isNatural() || join.getConditionType() == JoinConditionType.USING) {
        merge(join);
      } else if (join.getCondition() != null) {
        join.setOperand(
            CONDITION, PackedTerms.pack(names.resolve(join.getCondition(), join, Set.of())));
      }
    }
  }

  private void merge(SqlJoin join) {
    SqlParserPos place = join.getParserPosition();
    List<Shown> left = new ArrayList<>(of(join.getLeft(), place));
    List<Shown> right = new ArrayList<>(of(join.getRight(), place));
    List<String> names =
        join.getCondition() instanceof SqlNodeList using
            ? SqlIdentifier.simpleNames(using)
            : left.stream().map(Shown::name).filter(name -> !named(right, name).isEmpty()).toList();
    List<Shown> columns = new ArrayList<>();
    List<SqlNode> tests = new ArrayList<>();
    for (String name : names) {
      Shown first = take(left, name, join);
      List<SqlNode> pair = List.of(first.value(), take(right, name, join).value());
      tests.add(new SqlBasicCall(EQUAL, pair, place));
      SqlNode value =
          switch (join.getJoinType()) {
            case FULL -> new SqlBasicCall(COALESCE, pair, place);
            case RIGHT -> pair.get(1);
            default -> pair.get(0);
          };
      columns.add(new Shown(first.name(), value, true));
    }
    columns.addAll(left);
    columns.addAll(right);
    mergingJoins.put(join, columns);
    join.setOperand(NATURAL, SqlLiteral.createBoolean(false, place));
    join.setOperand(CONDITION_TYPE, JoinConditionType.ON.symbol(place));
    join.setOperand(CONDITION, USING.createCall(place, new SqlBasicCall(AND, tests, place)));
  }

  private static Shown take(List<Shown> side, String name, SqlJoin join) {
    List<Shown> found = named(side, name);
    if (found.size() != 1) {
      throw Positions.error(
          found.isEmpty() ? ErrorCode.UNKNOWN_COLUMN : ErrorCode.AMBIGUOUS_COLUMN,
          "column \"" + name + "\" must be on each side of the join exactly once",
          join);
    }
    side.remove(found.get(0));
    return found.get(0);
  }

  static List<Shown> named(List<Shown> columns, String name) {
    return columns.stream()
        .filter(column -> HiddenNames.visible(column.name()).equalsIgnoreCase(name))
        .toList();
  }
}
