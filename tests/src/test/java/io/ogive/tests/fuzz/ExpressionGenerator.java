package io.ogive.tests.fuzz;

import java.util.List;
import java.util.Optional;

/** Random expressions that have one right value, and cannot fail but by overflow. */
final class ExpressionGenerator {
  private final Dice dice;
  private final QueryGenerator queries;

  ExpressionGenerator(Dice dice, QueryGenerator queries) {
    this.dice = dice;
    this.queries = queries;
  }

  Sql value(Kind kind, Scope scope, int depth) {
    if (scope.ungrouped() != null && dice.percent(45)) {
      return aggregate(kind, scope.ungrouped(), depth - 1);
    }
    Optional<Guarded> guarded = guarded(kind, scope, depth > 0 ? 20 : 0);
    if (guarded.isPresent()) {
      return guarded.get().conditional(value(kind, scope, depth - 1), dice);
    }
    if (depth > 0 && queries.chooses(Form.VOLATILE, 15)) {
      return Sql.of(
              "CASE WHEN $ THEN $ END",
              Invariants.truth(scope, dice),
              value(kind, scope, depth - 1))
          .as(kind);
    }
    if (depth > 0
        && kind == Kind.INTEGER
        && queries.mayNest(scope)
        && queries.chooses(Form.CORRELATED_AGGREGATE, 80)) {
      return Sql.of("($)", queries.scalar(kind, scope.nested(), depth - 1)).as(kind);
    }
    if (depth <= 0 || dice.percent(kind == Kind.BOOLEAN ? 15 : 50)) {
      return leaf(kind, scope);
    }
    if (kind == Kind.BOOLEAN) {
      return condition(scope, depth);
    }
    if (dice.percent(25) && queries.mayNest(scope)) {
      return Sql.of("($)", queries.scalar(kind, scope.nested(), depth - 1)).as(kind);
    }
    return formula(kind, scope, depth);
  }

  /** Now and then, an expression of this kind that needs a guard. */
  Optional<Guarded> guarded(Kind kind, Scope scope, int chance) {
    return kind == Kind.INTEGER && queries.chooses(Form.GUARD, chance)
        ? Guarded.over(scope, dice)
        : Optional.empty();
  }

  private Sql formula(Kind kind, Scope scope, int depth) {
    return Formulas.any(kind, dice, operand -> value(operand, scope, depth - 1)).as(kind);
  }

  private Sql leaf(Kind kind, Scope scope) {
    List<Field> fields =
        ofKind(kind, dice.percent(15) && !scope.outer().isEmpty() ? scope.outer() : scope.local());
    return fields.isEmpty() || dice.percent(12) ? literal(kind) : dice.among(fields).sql();
  }

  Sql literal(Kind kind) {
    return Sql.of("$", dice.percent(8) ? kind.typedNull() : dice.skewed(kind.literals)).as(kind);
  }

  /** Mostly the kind of a column at hand. */
  Kind kindIn(Scope scope) {
    return scope.local().isEmpty() || dice.percent(10)
        ? Kind.any(dice)
        : dice.among(scope.local()).kind();
  }

  Sql condition(Scope scope, int depth) {
    if (depth > 0 && queries.chooses(Form.VOLATILE, 15)) {
      List<Sql> terms = List.of(Invariants.truth(scope, dice), condition(scope, depth - 1));
      return Sql.of("($)", Sql.join(" AND ", dice.shuffled(terms))).as(Kind.BOOLEAN);
    }
    int choice = depth <= 0 ? 99 : dice.below(100);
    Sql condition;
    if (choice < 25) {
      condition =
          Sql.of(
              "($)",
              Sql.list(
                  dice.among(" AND ", " OR ", " OR "),
                  dice.several(2, 3, () -> condition(scope, depth - 1))));
    } else if (choice < 31) {
      condition = Sql.of("(NOT $)", condition(scope, depth - 1));
    } else if (choice < 35) {
      // The optimizer takes a common factor out of an OR.
      Sql common = condition(scope, 0);
      condition =
          Sql.of(
              "($ AND $ OR $ AND $)",
              common,
              condition(scope, depth - 1),
              condition(scope, 0),
              common);
    } else if (choice < 43) {
      condition =
          Formulas.any(
              Kind.BOOLEAN,
              dice,
              kind ->
                  kind == Kind.BOOLEAN
                      ? condition(scope, depth - 1)
                      : value(kind, scope, depth - 1));
    } else if (choice < 75 && queries.mayNest(scope)) {
      condition = subqueryTest(scope, depth);
    } else {
      condition = comparison(scope, depth - 1);
    }
    return condition.as(Kind.BOOLEAN);
  }

  private Sql comparison(Scope scope, int depth) {
    Kind kind = kindIn(scope);
    Kind other = kind.comparable(dice);
    Sql left = value(kind, scope, depth);
    String not = dice.among("", "NOT ");
    return switch (dice.below(10)) {
      case 0, 1 -> Sql.of("($ IS $NULL)", left, not);
      case 2 ->
          Sql.of(
              "($ $IN ($))",
              left,
              not,
              Sql.list(
                  ", ",
                  dice.several(
                      1,
                      dice.percent(10) ? 25 : 4,
                      () -> dice.percent(10) ? leaf(other, scope) : literal(other))));
      case 3 -> Sql.of("($ $BETWEEN $ AND $)", left, not, literal(other), leaf(other, scope));
      case 4 ->
          Sql.of(
              "($ $ $ $ $ $ $)",
              left,
              operator(),
              literal(other),
              dice.among("AND", "OR"),
              left,
              operator(),
              literal(other));
      case 5, 6 -> Sql.of("($ $ $)", left, operator(), value(other, scope, depth));
      default -> Sql.of("($ $ $)", left, operator(), literal(other));
    };
  }

  private Sql subqueryTest(Scope scope, int depth) {
    Kind kind = kindIn(scope);
    Scope inner = scope.nested();
    String not = dice.among("", "NOT ");
    int choice = dice.below(10);
    if (choice < 3) {
      return Sql.of("($EXISTS ($))", not, queries.query(List.of(kind), inner, depth - 1).sql());
    }
    Sql left = value(kind, scope, depth - 1);
    if (choice < 5) {
      return Sql.of(
          "($ $ ($))", left, operator(), queries.scalar(kind.comparable(dice), inner, depth - 1));
    }
    if (choice == 5) {
      Kind second = kindIn(scope);
      return Sql.of(
          "(($, $) $IN ($))",
          left,
          leaf(second, scope),
          not,
          queries.query(List.of(kind, second), inner, depth - 1).sql());
    }
    Sql rows = queries.query(List.of(kind.comparable(dice)), inner, depth - 1).sql();
    return choice < 8
        ? Sql.of("($ $IN ($))", left, not, rows)
        : Sql.of(
            "($ $ $ ($))",
            left,
            dice.among("=", "<>", "<", "<=", ">", ">="),
            dice.among("ANY", "ALL"),
            rows);
  }

  /** Mostly an equality between a column of each list, as joins and correlations have. */
  Sql link(List<Field> left, List<Field> right) {
    for (Field first : dice.shuffled(left)) {
      List<Field> partners = ofKind(first.kind().comparable(dice), right);
      if (!partners.isEmpty()) {
        Sql second = dice.among(partners).sql();
        Sql link = Sql.of("$ $ $", key(first), dice.percent(70) ? "=" : operator(), second);
        // Two columns that equal the same third are a known trap for decorrelation.
        return (dice.percent(10)
                ? Sql.of(
                    "($ AND $ = $)", link, dice.among(ofKind(first.kind(), left)).sql(), second)
                : Sql.of("($)", link))
            .as(Kind.BOOLEAN);
      }
    }
    return literal(Kind.BOOLEAN);
  }

  private Sql key(Field field) {
    return dice.percent(85)
        ? field.sql()
        : formula(field.kind(), Scope.of(List.of(), 0).over(List.of(field), 1), 1);
  }

  String direction() {
    return dice.among("", " DESC") + dice.among("", "", " NULLS FIRST", " NULLS LAST");
  }

  private String operator() {
    return dice.among(
        "=", "<>", "<>", "<", "<=", ">", ">=", ">=", "IS DISTINCT FROM", "IS NOT DISTINCT FROM");
  }

  Sql aggregate(Kind kind, Scope rows, int depth) {
    List<Field> columns = ofKind(kind, rows.local());
    if (!columns.isEmpty() && dice.percent(12)) {
      return sortingAggregate(dice.among(columns)).as(kind);
    }
    return aggregate(kind, rows, depth, dice.percent(20) ? "DISTINCT " : "", Sql.NOTHING);
  }

  private Sql sortingAggregate(Field column) {
    String name = column.name();
    if (column.kind() == Kind.TEXT) {
      return Sql.of(
          "string_agg($$, ',' ORDER BY $$)", dice.among("", "DISTINCT "), name, name, direction());
    }
    return column.kind() == Kind.INTEGER && dice.percent(50)
        ? Sql.of("CAST($ * 2 AS BIGINT)", Aggregates.median(name))
        : Sql.of(
            "percentile_disc($) WITHIN GROUP (ORDER BY $)",
            dice.among("0", "0.25", "0.5", "1"),
            name);
  }

  /** An aggregate call, with a window if {@code over} is one. */
  Sql aggregate(Kind kind, Scope rows, int depth, String distinct, Sql over) {
    // An aggregate of outer columns alone would belong to the outer query.
    Scope own = rows.uncorrelated();
    Sql suffix =
        Sql.of(
            "$$",
            dice.percent(15)
                ? Sql.of(" FILTER (WHERE $)", condition(own, depth)).optional()
                : Sql.NOTHING,
            over);
    Optional<Guarded> guarded = guarded(kind, own, 80);
    if (guarded.isPresent()) {
      return guarded.get().aggregate(condition(own, 0), over, dice);
    }
    List<Field> integers = ofKind(Kind.INTEGER, rows.local());
    if (kind == Kind.INTEGER
        && over.equals(Sql.NOTHING)
        && !rows.outer().isEmpty()
        && !integers.isEmpty()
        && queries.chooses(Form.CORRELATED_AGGREGATE, 90)) {
      return Aggregates.any(dice.among(integers), dice.among(integers), suffix, dice);
    }
    if (kind == Kind.INTEGER && dice.percent(50)) {
      return (switch (dice.below(5)) {
            case 0, 1 -> Sql.of("count(*)$", suffix);
            // The odd addend keeps the last bits of a mean from mattering.
            case 2 ->
                Sql.of(
                    "CAST(floor(avg($$)$ * 8 + 123457e-7) AS BIGINT)",
                    distinct,
                    value(dice.among(List.of(Kind.INTEGER, Kind.DECIMAL)), own, depth),
                    suffix);
            default -> Sql.of("count($$)$", distinct, value(kindIn(own), own, depth), suffix);
          })
          .as(kind);
    }
    Sql argument = value(kind, own, depth);
    List<Field> anchors = ofKind(kind, rows.local());
    if (!anchors.isEmpty() && dice.percent(15)) {
      argument = Sql.of("coalesce($, $)", dice.among(anchors).name(), value(kind, rows, 0));
    }
    String template =
        switch (kind) {
          case INTEGER -> dice.among("min($$)$", "max($$)$", "CAST(sum($$)$ AS BIGINT)");
          // DuckDB rounds what meets a type of 38 digits, so no expression is left that wide.
          case DECIMAL -> dice.among("min($$)$", "max($$)$", "CAST(sum($$)$ AS DECIMAL(28,6))");
          case DOUBLE -> dice.among("min($$)$", "max($$)$", "sum($CAST($ AS DOUBLE))$");
          case JSONB -> "jsonb_build_array(count($$)$)";
          case BOOLEAN -> dice.among("bool_and($$)$", "bool_or($$)$");
          case TEXT, DATE, TIMESTAMP, TIME -> dice.among("min($$)$", "max($$)$");
        };
    return Sql.of(template, distinct, argument, suffix).as(kind);
  }

  static List<Field> ofKind(Kind kind, List<Field> fields) {
    return fields.stream().filter(field -> field.kind() == kind).toList();
  }
}
