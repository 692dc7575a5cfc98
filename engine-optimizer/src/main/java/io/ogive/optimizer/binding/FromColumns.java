package io.ogive.optimizer.binding;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Comparison;
import io.ogive.optimizer.syntax.HiddenNames;
import io.ogive.optimizer.syntax.Positions;
import io.ogive.optimizer.syntax.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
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

  FromColumns(SqlValidator validator) {
    this.validator = validator;
  }

  /** What {@code *} stands for. Errors about these columns will point at the given place. */
  List<Shown> of(SqlNode from, SqlParserPos place) {
    if (from instanceof SqlJoin join) {
      List<Shown> merged = mergingJoins.get(join);
      return merged != null
          ? merged
          : ImmutableList.<Shown>builder()
              .addAll(of(join.getLeft(), place))
              .addAll(of(join.getRight(), place))
              .build();
    }
    String table = requireNonNull(SqlValidatorUtil.alias(from));
    return requireNonNull(validator.getNamespace(from)).getRowType().getFieldNames().stream()
        .map(name -> new Shown(name, new SqlIdentifier(List.of(table, name), place), false))
        .toList();
  }

  /** What {@code table.*} stands for; nothing if FROM has no such table. */
  List<Shown> ofTable(SqlNode from, String table, SqlParserPos place) {
    if (from instanceof SqlJoin join) {
      List<Shown> left = ofTable(join.getLeft(), table, place);
      return left.isEmpty() ? ofTable(join.getRight(), table, place) : left;
    }
    return Names.match(requireNonNull(SqlValidatorUtil.alias(from)), table)
        ? of(from, place)
        : List.of();
  }

  /** The expression, with each name of a merged column replaced by that column's value. */
  SqlNode resolveMerged(SqlNode expression, SqlNode from) {
    if (mergingJoins.isEmpty()) {
      return expression;
    }
    List<Shown> columns = of(from, expression.getParserPosition());
    return NameReplacer.replace(
        expression,
        name -> {
          List<Shown> found = name.isSimple() ? named(columns, name.getSimple()) : List.of();
          return found.size() == 1 && found.get(0).merged() ? found.get(0).value() : name;
        });
  }

  /** Gives each join of the clause an ON in which no merged column is named. */
  void rewrite(SqlNode from) {
    if (from instanceof SqlJoin join) {
      rewrite(join.getLeft());
      rewrite(join.getRight());
      if (join.isNatural() || join.getConditionType() == JoinConditionType.USING) {
        merge(join);
      } else if (join.getCondition() != null) {
        join.setOperand(CONDITION, resolveMerged(join.getCondition(), join));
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
