package io.ogive.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Random FROM clauses, whose cross product stays within the scope's budget. */
final class FromGenerator {
  private final Dice dice;
  private final QueryGenerator queries;
  private final ExpressionGenerator expressions;

  /** The rows are an upper bound. */
  record From(Sql sql, List<Field> columns, long rows) {}

  FromGenerator(Dice dice, QueryGenerator queries, ExpressionGenerator expressions) {
    this.dice = dice;
    this.queries = queries;
    this.expressions = expressions;
  }

  From from(Scope scope, int depth) {
    return tree(
        dice.skewed(depth > 1 ? List.of(2, 1, 3, 4, 5) : List.of(1, 1, 2, 3)), scope, depth);
  }

  /** Two large tables, joined on a unique key since their product is beyond any budget. */
  From keyJoin(Table table, Scope scope) {
    String first = queries.alias();
    String second = queries.alias();
    List<Field> left = table.columnsAs(first);
    List<Field> columns = concat(left, table.columnsAs(second));
    Sql extra =
        dice.percent(40)
            ? Sql.of(" AND $", expressions.condition(scope.over(columns, 1).withBudget(0), 1))
                .optional()
            : Sql.NOTHING;
    return new From(
        Sql.of(
            "$ AS $ $ $ AS $ ON $ = $.id$",
            table.name(),
            first,
            joinType(),
            table.name(),
            second,
            dice.among(ExpressionGenerator.ofKind(Kind.INTEGER, left)).name(),
            second,
            extra),
        columns,
        2 * table.rows());
  }

  private From tree(int leaves, Scope scope, int depth) {
    if (leaves == 1 || scope.budget() < 10) {
      return leaf(scope, depth);
    }
    int onRight = dice.percent(75) ? 1 : dice.between(1, leaves - 1);
    From left = tree(leaves - onRight, scope.withBudget(scope.budget() / 4), depth);
    Scope rest = scope.withBudget(scope.budget() / Math.max(1, left.rows()));
    boolean lateral = depth > 0 && queries.mayNest(rest) && dice.percent(15);
    From right =
        lateral
            ? derived(
                queries.query(queries.kinds(), rest.over(left.columns(), 1).nested(), depth - 1),
                "LATERAL ",
                queries.alias())
            : tree(onRight, rest, depth);
    List<Field> columns = concat(left.columns(), right.columns());
    long rows = Math.max(left.rows() * right.rows(), left.rows() + right.rows());
    if (!lateral && queries.chooses(Form.SEMI_JOIN, 50)) {
      Sql joined =
          Sql.of(
              "($ $ JOIN $ ON $)",
              left.sql(),
              dice.among("SEMI", "ANTI"),
              right.sql(),
              on(left, right, scope.over(columns, rows), depth));
      return new From(
          joined.holding(Form.SEMI_JOIN).inRole(From.class), left.columns(), left.rows());
    }
    String type = lateral ? dice.among("JOIN", "LEFT JOIN") : joinType();
    if (leaves == 2
        && dice.percent(25)
        && left.columns().get(0).name().endsWith(".id")
        && right.columns().get(0).name().endsWith(".id")) {
      // Every stored table has these two columns.
      Sql using =
          Sql.of(
              "($ $ $ USING ($))", left.sql(), type, right.sql(), dice.among("id", "c1", "c1, id"));
      return new From(using.inRole(From.class), columns, rows);
    }
    // A full join takes no subquery that reads both its sides.
    Scope pairs =
        scope
            .over(columns, rows)
            .withBudget(type.equals("FULL JOIN") ? 0 : scope.budget() / Math.max(1, rows));
    Sql condition = lateral && dice.percent(60) ? Sql.of("TRUE") : on(left, right, pairs, depth);
    Sql joined =
        dice.percent(8)
            ? Sql.of("$ CROSS JOIN $", left.sql(), right.sql())
            : Sql.of("$ $ $ ON $", left.sql(), type, right.sql(), condition);
    return new From(Sql.of("($)", joined).inRole(From.class), columns, rows);
  }

  private String joinType() {
    return dice.among("JOIN", "JOIN", "LEFT JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN");
  }

  private Sql on(From left, From right, Scope scope, int depth) {
    List<Sql> terms =
        new ArrayList<>(
            dice.several(
                dice.percent(90) ? 1 : 0,
                dice.percent(88) ? 1 : 2,
                () -> expressions.link(left.columns(), right.columns())));
    if (terms.isEmpty() || dice.percent(30)) {
      terms.add(
          expressions.condition(
              dice.percent(80) ? scope.withBudget(0) : scope, Math.min(depth, 1)));
    }
    return Sql.list(dice.percent(92) ? " AND " : " OR ", terms);
  }

  private From leaf(Scope scope, int depth) {
    String alias = queries.alias();
    List<Table> affordable =
        scope.tables().stream().filter(table -> table.rows() <= scope.budget()).toList();
    if (affordable.isEmpty() || dice.percent(3)) {
      return derived(values(scope), "", alias);
    }
    if (depth > 0 && dice.percent(22)) {
      return derived(queries.query(queries.kinds(), scope, depth - 1), "", alias);
    }
    // The first of the stored tables is nearly empty, and would make most results so.
    Table table =
        affordable.get(
            Math.max(
                dice.below(affordable.size()),
                dice.percent(50) ? 0 : dice.below(affordable.size())));
    boolean copied = table.stored() && table.rows() <= 40 && queries.chooses(Form.VOLATILE, 20);
    return new From(
        Sql.of("$ AS $", copied ? Invariants.copyOf(table, dice) : table.name(), alias)
            .inRole(From.class),
        table.columnsAs(alias),
        table.rows());
  }

  private From derived(Query query, String prefix, String alias) {
    Table table = query.named(alias);
    Sql sql =
        Sql.of(
            "$($) AS $($)",
            prefix,
            query.sql(),
            alias,
            String.join(", ", Field.names(table.columns())));
    return new From(sql.inRole(From.class), table.columnsAs(alias), query.rows());
  }

  private Query values(Scope scope) {
    List<Kind> kinds = queries.kinds();
    List<Sql> rows =
        dice.several(
            1,
            3,
            () ->
                Sql.of(
                    "($)",
                    Sql.join(
                        ", ",
                        kinds.stream()
                            .map(kind -> expressions.value(kind, scope.withBudget(0), 0))
                            .toList())));
    return new Query(Sql.of("VALUES $", Sql.list(", ", rows)), kinds, rows.size(), false);
  }

  private static List<Field> concat(List<Field> left, List<Field> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }
}
