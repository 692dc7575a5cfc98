package io.ogive.tests.fuzz;

import com.google.common.base.Splitter;
import java.util.List;

/** A call of any aggregate that has one right value, with its result made an integer. */
final class Aggregates {
  private static final Splitter WORDS = Splitter.on(' ');
  private static final List<String> UNARY =
      WORDS.splitToList(
          "count sum avg min max var_samp variance var_pop stddev_samp stddev stddev_pop");
  private static final List<String> BINARY =
      WORDS.splitToList(
          "covar_samp covar_pop corr regr_count regr_slope regr_intercept regr_r2 regr_avgx"
              + " regr_avgy regr_sxx regr_syy regr_sxy");

  private Aggregates() {}

  static Sql any(Field first, Field second, Sql filter, Dice dice) {
    // Small operands keep the error of a variance far below the rounding.
    String y = first.name() + " % 50";
    String x = second.name() + " % 50";
    Sql call =
        switch (dice.below(9)) {
          case 0, 1 ->
              Sql.of("$($$)$", dice.among(UNARY), dice.among("", "", "DISTINCT "), y, filter);
          case 2, 3, 4 -> Sql.of("$($, $)$", dice.among(BINARY), y, x, filter);
          case 5 ->
              Sql.of(
                  "CAST($($ > 1)$ AS INTEGER)",
                  dice.among("bool_and", "bool_or", "every"),
                  y,
                  filter);
          case 6 ->
              Sql.of(
                  "$ WITHIN GROUP (ORDER BY $$)$",
                  dice.among("mode()", "percentile_cont(0.25)", "percentile_disc(0.75)"),
                  y,
                  dice.among("", " DESC"),
                  filter);
          case 7 -> Sql.of("length(string_agg(CAST($ AS VARCHAR), ',')$)", y, filter);
          default ->
              Sql.of(
                  "$$",
                  dice.among(
                      List.of(
                          "count(*)",
                          median(y),
                          new Sql.Equivalent("any_value(0 * " + y + ")", "min(0 * " + y + ")"))),
                  filter);
        };
    // The odd addend keeps the last bits of a result from mattering.
    return Sql.of("CAST(floor($ * 8 + 123457e-7) AS BIGINT)", call)
        .holding(Form.CORRELATED_AGGREGATE)
        .as(Kind.INTEGER);
  }

  static Sql.Equivalent median(String value) {
    return new Sql.Equivalent(
        "median(" + value + ")", "percentile_cont(0.5) WITHIN GROUP (ORDER BY " + value + ")");
  }
}
