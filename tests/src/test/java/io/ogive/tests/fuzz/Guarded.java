package io.ogive.tests.fuzz;

import java.util.List;
import java.util.Optional;

/**
 * An integer expression that may fail, but not where its guard is true or unknown. Both are plain
 * text, so that shrinking cannot change one without the other.
 */
record Guarded(String guard, String risky) {
  /** One that reads a column of the scope, if it has a suitable one. */
  static Optional<Guarded> over(Scope scope, Dice dice) {
    List<Field> columns =
        scope.local().stream()
            .filter(field -> field.kind() == Kind.INTEGER || field.kind() == Kind.TEXT)
            .toList();
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    Field column = dice.among(columns);
    // A subquery cannot read a grouped expression.
    boolean nests = scope.budget() >= 10 && !column.name().contains("(") && dice.percent(35);
    Guarded template = dice.among(templates(column.kind(), nests));
    return Optional.of(
        new Guarded(
            template.guard.replace("#", column.name()),
            template.risky.replace("#", column.name())));
  }

  private static List<Guarded> templates(Kind kind, boolean nests) {
    if (kind == Kind.TEXT) {
      String number = "CAST(translate(#, 'ab', '73') AS INTEGER)";
      return List.of(new Guarded("# IN ('a', 'ab')", nests ? "(SELECT " + number + ")" : number));
    }
    if (nests) {
      return List.of(
          new Guarded("# <> 1", "(SELECT 100 / (# - 1))"),
          new Guarded("# <> 1", "(SELECT g.id FROM t1 AS g WHERE g.id = 2 OR # = 1)"),
          new Guarded("# <> 2", "(SELECT max(g.id / (# - 2)) FROM t1 AS g)"),
          new Guarded("# <> 1", "(SELECT count(*) FROM t1 AS g WHERE g.id = 6 / (# - 1))"),
          new Guarded("# <> 2", "CAST(6 / (# - 2) IN (SELECT g.id FROM t1 AS g) AS INTEGER)"));
    }
    return List.of(
        new Guarded("# <> 0", "(100 / #)"),
        new Guarded("# <> 1", "(100 % (# - 1))"),
        new Guarded("# >= 2", "CAST(floor(sqrt(# - 2)) AS INTEGER)"),
        new Guarded("# > 1", "CAST(floor(ln(# - 1)) AS INTEGER)"));
  }

  /** The expression where it is safe, and the other value elsewhere. */
  Sql conditional(Sql other, Dice dice) {
    return marked(
        switch (dice.below(4)) {
          case 0 -> Sql.of("CASE WHEN $ THEN $ ELSE $ END", guard, risky, other);
          case 1 -> Sql.of("CASE WHEN NOT ($) THEN $ ELSE $ END", guard, other, risky);
          case 2 -> Sql.of("CASE ($) WHEN TRUE THEN $ ELSE $ END", guard, risky, other);
          default ->
              Sql.of("coalesce(CASE WHEN NOT ($) THEN coalesce($, 0) END, $)", guard, other, risky);
        });
  }

  /** An aggregate of the expression, whose FILTER has the guard and a further condition. */
  Sql aggregate(Sql condition, Sql over, Dice dice) {
    String call =
        over.equals(Sql.NOTHING) && dice.percent(40)
            ? dice.among(
                "count(DISTINCT #)",
                "sum(DISTINCT #)",
                "percentile_disc(0.5) WITHIN GROUP (ORDER BY #)",
                "ascii(string_agg(CAST(# AS VARCHAR), ',' ORDER BY #)")
            : dice.among("sum(#)", "min(#)", "max(#)", "count(#)");
    return marked(
        Sql.of(
            "CAST($ FILTER (WHERE $$)$$ AS BIGINT)",
            call.replace("#", risky),
            guard,
            dice.percent(30) ? Sql.of(" AND $", condition).optional() : Sql.NOTHING,
            over,
            call.startsWith("ascii") ? ")" : ""));
  }

  /** A lag or lead whose default is the expression. At an offset of 0 no row needs its default. */
  Sql neighbour(Sql value, Sql over, Dice dice) {
    return marked(
        Sql.of(
            "$(CAST($ AS BIGINT), $, $)$",
            dice.among("lag", "lead"),
            value,
            dice.percent(25) ? "0" : "CASE WHEN " + guard + " THEN 2 ELSE 0 END",
            risky,
            over));
  }

  private static Sql marked(Sql sql) {
    return sql.holding(Form.GUARD).as(Kind.INTEGER);
  }
}
