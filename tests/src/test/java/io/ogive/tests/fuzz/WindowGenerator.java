package io.ogive.tests.fuzz;

import java.util.List;
import java.util.Optional;

/**
 * The window calls of one SELECT. A call that depends on the order of peers sorts by every column,
 * so that peers are alike. Only one call may, since two could number equal rows differently.
 */
final class WindowGenerator {
  private final Dice dice;
  private final ExpressionGenerator expressions;
  private final Scope scope;
  private boolean mayCountRows;

  /** Rows may be counted only if the scope's columns decide everything else about a row. */
  WindowGenerator(Dice dice, ExpressionGenerator expressions, Scope scope, boolean mayCountRows) {
    this.dice = dice;
    this.expressions = expressions;
    this.scope = scope.withBudget(0);
    this.mayCountRows = mayCountRows && !scope.local().isEmpty();
  }

  Sql call(Kind kind) {
    if (mayCountRows && dice.percent(50)) {
      mayCountRows = false;
      return positional(kind).as(kind);
    }
    if (kind == Kind.INTEGER && dice.percent(40)) {
      String template =
          dice.among(
              "rank()$",
              "dense_rank()$",
              "CAST(floor(percent_rank()$ * 8 + 123457e-7) AS BIGINT)",
              "CAST(floor(cume_dist()$ * 8 + 123457e-7) AS BIGINT)");
      return Sql.of(template, over(someOrder(), "")).as(kind);
    }
    return aggregate(
        kind,
        switch (dice.below(4)) {
          case 0 -> over(Sql.NOTHING, "");
          case 1 -> over(someOrder(), "");
          case 2 ->
              over(
                  someOrder(),
                  dice.among(
                      " RANGE CURRENT ROW", " RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING"));
          default ->
              over(
                  Sql.of(" ORDER BY $", key(dice.percent(70) ? Kind.INTEGER : Kind.DECIMAL)),
                  frame("RANGE"));
        });
  }

  private Sql positional(Kind kind) {
    Sql order =
        Sql.of(
            " ORDER BY $",
            Sql.join(
                ", ",
                dice.shuffled(scope.local()).stream()
                    .map(field -> field.name() + expressions.direction())
                    .toList()));
    if (kind == Kind.INTEGER && dice.percent(40)) {
      return Sql.of("$$", dice.among("row_number()", "row_number()", "ntile(3)"), over(order, ""));
    }
    Sql value = expressions.value(kind, scope, 1);
    Optional<Guarded> guarded = expressions.guarded(kind, scope, 70);
    if (guarded.isPresent()) {
      return guarded.get().neighbour(value, over(order, ""), dice);
    }
    return switch (dice.below(4)) {
      case 0 ->
          Sql.of(
              "$($$)$",
              dice.among("lag", "lead"),
              value,
              dice.among("", ", 2", ", 0", ", -1"),
              over(order, ""));
      case 1 ->
          Sql.of(
              dice.among("first_value($)$", "last_value($)$", "nth_value($, 2)$"),
              value,
              over(order, frame("ROWS")));
      default -> aggregate(kind, over(order, frame("ROWS")));
    };
  }

  private Sql aggregate(Kind kind, Sql over) {
    return expressions.aggregate(kind, scope.over(scope.local(), 1), 1, "", over);
  }

  private Sql over(Sql order, String frame) {
    Sql partition =
        dice.percent(60)
            ? Sql.of(
                    "PARTITION BY $",
                    Sql.list(
                        ", ",
                        dice.several(
                            1, 2, () -> expressions.value(expressions.kindIn(scope), scope, 0))))
                .optional()
            : Sql.NOTHING;
    return Sql.of(" OVER ($$$)", partition, order, frame);
  }

  private Sql someOrder() {
    return Sql.of(
        " ORDER BY $", Sql.list(", ", dice.several(1, 2, () -> key(expressions.kindIn(scope)))));
  }

  private Sql key(Kind kind) {
    return Sql.of("$$", expressions.value(kind, scope, 0), expressions.direction());
  }

  private String frame(String unit) {
    List<String> bounds =
        List.of(
            "UNBOUNDED PRECEDING",
            "3 PRECEDING",
            "1 PRECEDING",
            "CURRENT ROW",
            "1 FOLLOWING",
            "2 FOLLOWING",
            "UNBOUNDED FOLLOWING");
    int start = dice.below(bounds.size() - 1);
    return " "
        + unit
        + " BETWEEN "
        + bounds.get(start)
        + " AND "
        + bounds.get(dice.between(Math.max(1, start), bounds.size() - 1));
  }
}
