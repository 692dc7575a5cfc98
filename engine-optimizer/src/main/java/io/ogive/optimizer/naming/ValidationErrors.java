package io.ogive.optimizer.naming;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.Positions;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Restates what Calcite's validator refuses, which it tells apart only by the message. */
public final class ValidationErrors {
  private record Rule(Pattern pattern, ErrorCode code, String problem) {
    Rule(String pattern, ErrorCode code, String problem) {
      this(Pattern.compile(pattern, Pattern.DOTALL), code, problem);
    }
  }

  private static final ImmutableList<Rule> RULES =
      ImmutableList.of(
          new Rule("Object '(.*?)' not found.*", ErrorCode.UNKNOWN_TABLE, "unknown table \"$1\""),
          new Rule(
              "(?:Column '(.*?)' not found|Unknown field '(.*?)').*",
              ErrorCode.UNKNOWN_COLUMN,
              "unknown column \"$1$2\""),
          new Rule(
              "Column '(.*?)' is ambiguous",
              ErrorCode.AMBIGUOUS_COLUMN,
              "column \"$1\" is ambiguous"),
          new Rule(
              "Expression '(.*?)' is not being grouped",
              ErrorCode.GROUPING_ERROR,
              "column \"$1\" must be in GROUP BY or inside an aggregate"),
          new Rule(
              "Expression '.*' is not in the select clause",
              ErrorCode.GROUPING_ERROR,
              "with SELECT DISTINCT, what ORDER BY sorts on must be in the select list"),
          new Rule(
              "Aggregate expression is illegal in (.*) clause.*",
              ErrorCode.GROUPING_ERROR,
              "an aggregate is not allowed in $1"),
          new Rule(
              "(?:Aggregate expressions cannot be nested|FILTER must not contain aggregate).*",
              ErrorCode.GROUPING_ERROR,
              "an aggregate cannot hold another"),
          new Rule(
              "Ordinal out of range",
              ErrorCode.UNKNOWN_COLUMN,
              "the select list has no column at this position"),
          new Rule(
              "Duplicate relation name '(.*)' in FROM clause",
              ErrorCode.DUPLICATE_TABLE,
              "\"$1\" is in FROM twice; give one an alias"),
          new Rule(
              "Duplicate name '(.*)' in column.*",
              ErrorCode.DUPLICATE_COLUMN,
              "column \"$1\" is named twice"),
          new Rule(
              "Column count mismatch in (.*)",
              ErrorCode.SYNTAX_ERROR,
              "the queries of $1 differ in their number of columns"),
          new Rule(
              "(?:List of column aliases must have same degree|Number of columns must match).*",
              ErrorCode.SYNTAX_ERROR,
              "the list has more names than there are columns"));

  private ValidationErrors() {}

  public static OgiveException restate(CalciteContextException failure, Catalog catalog) {
    String message =
        HiddenNames.visible(String.valueOf(requireNonNull(failure.getCause()).getMessage()));
    OgiveException restated = new OgiveException(ErrorCode.SYNTAX_ERROR, message, failure);
    for (Rule rule : RULES) {
      Matcher matcher = rule.pattern().matcher(message);
      if (matcher.matches()) {
        StringBuilder problem = new StringBuilder();
        matcher.appendReplacement(problem, rule.problem());
        if (rule.code() == ErrorCode.UNKNOWN_TABLE) {
          problem.append(NameSuggester.suggestTable(matcher.group(1), catalog));
        }
        restated = new OgiveException(rule.code(), problem.toString(), failure);
        break;
      }
    }
    return Positions.locate(
        restated, new SqlParserPos(failure.getPosLine(), failure.getPosColumn()));
  }
}
