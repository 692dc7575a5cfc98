package io.ogive.tests.fuzz;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The operators and functions that mean the same in both engines. In a template, {@code $} and a
 * letter stand for an operand: Integer, Numeric, Floating, String, Boolean, Date, tiMestamp, Jsonb,
 * or X for the result's own kind.
 */
final class Formulas {
  private static final ImmutableMap<Character, Kind> LETTERS =
      ImmutableMap.of(
          'I',
          Kind.INTEGER,
          'N',
          Kind.DECIMAL,
          'F',
          Kind.DOUBLE,
          'S',
          Kind.TEXT,
          'B',
          Kind.BOOLEAN,
          'D',
          Kind.DATE,
          'M',
          Kind.TIMESTAMP,
          'J',
          Kind.JSONB);
  private static final Pattern OPERAND = Pattern.compile("\\$(.)");

  private static final ImmutableListMultimap<Kind, String> OF_POSTGRES =
      ImmutableListMultimap.<Kind, String>builder()
          .putAll(
              Kind.TEXT,
              "($J ->> 'a')",
              "($J ->> CAST($I % 3 AS INTEGER))",
              "($J #>> '{b,a,0}')",
              "jsonb_typeof($J)",
              "CAST($J AS VARCHAR)",
              "jsonb_pretty($J)",
              "(CAST($J AS JSON) ->> $S)",
              "CAST(json_build_array($J, $S, $M) AS VARCHAR)")
          .putAll(
              Kind.BOOLEAN,
              "($J @> $J)",
              "($J <@ $J)",
              "jsonb_exists($J, $S)",
              "jsonb_exists_any($J, '{a,b}')")
          .putAll(Kind.INTEGER, "jsonb_array_length($J || '[]')")
          .putAll(
              Kind.TIMESTAMP,
              "(($M AT TIME ZONE 'America/New_York') AT TIME ZONE 'Australia/Lord_Howe')",
              "(date_trunc('day', $M AT TIME ZONE 'UTC', 'Europe/Berlin') AT TIME ZONE 'UTC')",
              "($M + make_interval(0, CAST($I % 14 AS INTEGER), 0, CAST($I % 40 AS INTEGER), 30))")
          .putAll(
              Kind.TEXT,
              "CAST(age($M, $M) AS VARCHAR)",
              "CAST(ARRAY[$S, $S] AS VARCHAR)",
              "(ARRAY[$S, $S])[CAST($I % 4 AS INTEGER)]",
              "array_to_string(string_to_array($S, 'a') || CAST($S AS TEXT), '+', '?')",
              "CAST(ROW($I, $S, $B) AS VARCHAR)",
              "encode(convert_to($S, 'UTF8'), 'base64')")
          .putAll(
              Kind.BOOLEAN,
              "($I = ANY (ARRAY[$I, $I]))",
              "($I < ALL (ARRAY[$I, $I]))",
              "(ARRAY[$D, $D] <= ARRAY[$D])",
              "(ARRAY[$D, $D] @> ARRAY[$D])",
              "($M - $M > make_interval(0, CAST($I % 14 AS INTEGER)))")
          .putAll(Kind.INTEGER, "cardinality(array_remove(ARRAY[$D, $D], $D))")
          .build();

  private Formulas() {}

  /** One of the kind's formulas, over operands that the function makes. */
  static Sql any(Kind kind, Dice dice, Function<Kind, Sql> operands) {
    String template =
        dice.among(
            OF_POSTGRES.containsKey(kind) && dice.postgresTypes(25)
                ? OF_POSTGRES.get(kind)
                : dice.percent(30) ? conditionals() : templates(kind));
    Matcher matcher = OPERAND.matcher(template);
    Object[] arguments =
        matcher
            .results()
            .map(found -> operands.apply(LETTERS.getOrDefault(found.group(1).charAt(0), kind)))
            .toArray();
    return Sql.of(matcher.replaceAll("\\$"), arguments);
  }

  private static List<String> conditionals() {
    return List.of(
        "coalesce($X, $X)",
        "coalesce($X, NULL, $X)",
        "nullif($X, $X)",
        "CASE WHEN $B THEN $X END",
        "CASE WHEN $B THEN $X ELSE $X END",
        "CASE WHEN $B THEN NULL WHEN $B THEN $X ELSE $X END",
        "CASE $I WHEN $I THEN $X WHEN $I THEN $X END",
        "greatest($X, $X)",
        "least($X, $X)");
  }

  private static List<String> templates(Kind kind) {
    return switch (kind) {
      case INTEGER ->
          List.of(
              "($I + $I)",
              "($I + 1)",
              "($I - $I)",
              "($I * $I)",
              "(- $I)",
              "($I / 2)",
              "($I % 3)",
              "($I / nullif($I, 0))",
              "($I % nullif($I, 0))",
              "abs($I)",
              "CAST(sign($I) AS INTEGER)",
              "mod($I, 4)",
              "ascii($S)",
              "TRY_CAST($S AS INTEGER)",
              "CAST(extract(dow FROM $D) AS INTEGER)",
              "CAST($I AS BIGINT)",
              "CAST($N AS INTEGER)",
              "CAST($B AS INTEGER)",
              "CAST(floor($F) AS INTEGER)",
              "length($S)",
              "strpos($S, $S)",
              "($D - $D)",
              "CAST(extract(year FROM $D) AS INTEGER)",
              "CAST(extract(hour FROM $M) AS INTEGER)",
              "CAST(CAST($I AS VARCHAR) AS BIGINT)");
      case DECIMAL ->
          List.of(
              "($N + $N)",
              "($N - $I)",
              "CAST($N * $I AS DECIMAL(28,6))",
              "($N * 0.5)",
              "(- $N)",
              "abs($N)",
              "round($N, 1)",
              "floor($N)",
              "ceil($N)",
              "CAST($I AS DECIMAL(18,2))",
              "CAST($N AS DECIMAL(20,1))",
              "coalesce($N, $I)");
      case DOUBLE ->
          List.of(
              "($F + $F)",
              "($F - 1)",
              "($F * 2)",
              "($F / 2)",
              "abs($F)",
              "floor($F)",
              "CAST($I % 64 AS DOUBLE)");
      case TEXT ->
          List.of(
              "($S || $S)",
              "upper($S)",
              "left($S, $I % 4)",
              "right($S, $I % 4)",
              "reverse($S)",
              "repeat($S, $I % 3)",
              "lpad($S, 3, 'xy')",
              "split_part($S, ' ', 2)",
              "concat_ws('-', $S, $S)",
              "translate($S, 'ab', 'c')",
              "regexp_replace($S, '[ab]+', 'x')",
              "lower($S)",
              "substring($S, 2)",
              "substring($S, 1, 2)",
              "trim($S)",
              "replace($S, 'a', $S)",
              "concat($S, $S)",
              "CAST($I AS VARCHAR)",
              "CAST($D AS VARCHAR)",
              "CAST($B AS VARCHAR)");
      case BOOLEAN ->
          List.of(
              "($B IS TRUE)",
              "($B IS FALSE)",
              "($B IS NOT TRUE)",
              "($B IS NOT FALSE)",
              "($B = $B)",
              "starts_with($S, $S)",
              "($S LIKE 'a%')",
              "($S NOT LIKE '%b%')",
              "($S LIKE '_')",
              "($S ILIKE 'A%')",
              "($S LIKE $S)",
              "($S LIKE 'a__c' ESCAPE '_')",
              "($S LIKE '%%' ESCAPE '%')",
              "($S LIKE 'a%prefix _')");
      case DATE ->
          List.of(
              "($D + 1)", "($D - 29)", "CAST($M AS DATE)", "CAST(date_trunc('month', $M) AS DATE)");
      case TIMESTAMP ->
          List.of(
              "($M + INTERVAL '1 month')",
              "($M - INTERVAL '12 hours')",
              "($D + INTERVAL '1 day')",
              "CAST($D AS TIMESTAMP)",
              "CAST(date_trunc('day', $M) AS TIMESTAMP)");
      case TIME -> conditionals();
      case JSONB ->
          List.of(
              "($J -> $S)",
              "($J -> 0)",
              "($J #> '{b,a}')",
              "($J || $J)",
              "(($J || '{}') - $S)",
              "to_jsonb($I)",
              "to_jsonb($S)",
              "jsonb_build_object('b', $J, 'a', $B)",
              "jsonb_build_array($D, $J)",
              "jsonb_strip_nulls($J)",
              "jsonb_set($J || '[]', '{-1}', $J)");
    };
  }
}
