package io.ogive.tests.fuzz;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.util.List;

/**
 * A family of types that both engines convert among themselves alike. Floating-point values are
 * small multiples of a quarter, so that their sums are exact in any order.
 */
enum Kind {
  INTEGER("INTEGER;BIGINT;SMALLINT", "1;2;0;3;(-1);4;5;7;(-3);10;100"),
  DECIMAL(
      "DECIMAL(9,2);DECIMAL(18,3);DECIMAL(24,2)",
      "1.00;2.50;0.00;2.0;(-1.25);3.00;0.01;(-0.5);99.99"),
  DOUBLE("DOUBLE;REAL", "1e0;25e-1;0e0;2e0;(-125e-2);3e0;5e-1;1e2"),
  TEXT(
      "VARCHAR",
      "'a';'b';'';'ab';'A';'a ';'abc';'%';'a_c';'é';'日本';'a long text with a shared prefix 1';'a long text with a shared prefix 2';'it''s'"),
  BOOLEAN("BOOLEAN", "TRUE;FALSE"),
  DATE(
      "DATE",
      "DATE '2020-01-31';DATE '2020-02-29';DATE '2020-02-01';DATE '1969-12-31';DATE '2021-01-01';DATE '1970-01-01'"),
  TIMESTAMP(
      "TIMESTAMP",
      "TIMESTAMP '2020-01-31 00:00:00';TIMESTAMP '2020-01-31 12:30:00';TIMESTAMP '2020-02-29 23:59:59.999999';TIMESTAMP '1969-12-31 23:59:59.5';TIMESTAMP '2020-02-01 00:00:00'"),
  TIME("TIME", "TIME '12:30:00';TIME '00:00:00';TIME '23:59:59';TIME '06:00:01'"),
  /** No two spellings of a number, since a group could show either. */
  JSONB(
      "JSONB",
      "JSONB '{\"a\": 1}';JSONB '[1, \"a\"]';JSONB '{\"b\": {\"a\": [2, null]}, \"a\": \"b\"}';JSONB '1';JSONB '\"a\"';JSONB '{}';JSONB '[]';JSONB 'null';JSONB '-9.50';JSONB 'true';JSONB '[[10], {\"é\": \"a\\\"b\"}]'");

  final ImmutableList<String> types;
  final ImmutableList<String> literals;

  Kind(String types, String literals) {
    this.types = ImmutableList.copyOf(Splitter.on(';').split(types));
    this.literals = ImmutableList.copyOf(Splitter.on(';').split(literals));
  }

  /** Integers come up most, so that most pairs of relations have something to join on. */
  static Kind any(Dice dice) {
    if (dice.postgresTypes(30)) {
      return JSONB;
    }
    return dice.percent(40)
        ? INTEGER
        : dice.skewed(List.of(TEXT, DECIMAL, DATE, BOOLEAN, DOUBLE, TIMESTAMP, TIME));
  }

  /** This kind or, now and then, another that it can be compared with. */
  Kind comparable(Dice dice) {
    if (dice.percent(85)) {
      return this;
    }
    return switch (this) {
      case INTEGER -> dice.percent(70) ? DECIMAL : DOUBLE;
      case DECIMAL, DOUBLE -> INTEGER;
      case DATE -> TIMESTAMP;
      case TIMESTAMP -> DATE;
      case TEXT, BOOLEAN, TIME, JSONB -> this;
    };
  }

  String typedNull() {
    return "CAST(NULL AS " + types.get(0) + ")";
  }
}
