package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TypeName;
import io.ogive.optimizer.sql.binder.typing.TypeNames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells what a name followed by parentheses is: a scalar function, an aggregate or a cast. */
final class FunctionCalls {
  static final String GROUPING = "grouping";

  /** PostgreSQL's functions that Ogive lacks, most of them for want of a type or an object. */
  private static final String MISSING =
      "(array|jsonb?|pg|ts|xml)_\\w+|\\w+_to_(array|table)|to_(tsvector|tsquery)"
          + "|nextval|currval|setval"
          + "|bit_(and|or|xor|count)|(clock|transaction)_timestamp|timeofday"
          + "|isfinite|(min_|trim_)?scale|a?(sin|cos|tan)d|atan2d|cotd|a(sin|cos|tan)h"
          + "|sha(224|384)|convert|normalize|unistr|to_ascii|setseed"
          + "|current_setting|set_config";

  private static final ImmutableSet<String> GUARDING = ImmutableSet.of("coalesce", "ifnull", "if");

  private FunctionCalls() {}

  /** Whether the call has nothing that only an aggregate takes. */
  static boolean isPlain(Expr.FunctionCall call) {
    return !call.distinct() && call.order().isEmpty() && call.filter() == null;
  }

  /** Whether the call is of an aggregate or of GROUPING, and not over a window. */
  static boolean isAggregate(Expr.FunctionCall call, FunctionCatalog functions) {
    return call.window() == null
        && (call.name().matches(GROUPING)
            || functions.has(FunctionKind.AGGREGATE, call.name().key()));
  }

  /** Whether a row may evaluate only some of the expression's operands. */
  static boolean guardsOperands(Expr expression) {
    return expression instanceof Expr.Operation operation
        ? ExpressionInput.guardsOperands(operation.operator())
        : expression instanceof Expr.FunctionCall call && GUARDING.contains(call.name().key());
  }

  /**
   * How far out the query is that an aggregate belongs to: the innermost whose columns it reads.
   */
  static int levelOf(Expr.FunctionCall aggregate, Scope scope) {
    int level = Integer.MAX_VALUE;
    for (Expr part : aggregate.parts()) {
      if (part instanceof Expr.Name name) {
        level = Math.min(level, scope.aliased(name) != null ? 0 : scope.resolve(name).depth());
      }
    }
    if (level == 0 || level == Integer.MAX_VALUE) {
      return 0;
    }
    if (ExpressionBinder.hasSubquery(aggregate)) {
      // Whose it is depends on the names in the subquery, which cannot be bound until that is
      // known.
      throw Positions.notSupported(
          "an aggregate of an outer query's columns that holds a subquery", aggregate.position());
    }
    return level;
  }

  /** A type's name, called as a function, casts. */
  static Expr.@Nullable Conversion asCast(Expr.FunctionCall call, FunctionCatalog functions) {
    String name = call.name().key();
    if (call.arguments().size() != 1
        || functions.has(FunctionKind.SCALAR, name)
        || Positions.at(call.position(), () -> TypeNames.find(name)).isEmpty()) {
      return null;
    }
    return new Expr.Conversion(
        call.arguments().get(0),
        new TypeName(call.name(), List.of()),
        Cast.Mode.EXPLICIT,
        call.position());
  }

  /** The operation or cast that a call stands for, if it is of no aggregate and has no window. */
  static Expr asScalar(Expr.FunctionCall call, FunctionCatalog functions) {
    Identifier name = call.name();
    if (functions.has(FunctionKind.WINDOW, name.key())) {
      throw call.withinGroup()
          ? Positions.notSupported("a hypothetical-set aggregate", call.position())
          : Positions.error(
              ErrorCode.WRONG_OBJECT_TYPE, name.key() + " needs an OVER clause", call);
    }
    Expr scalar = asCast(call, functions);
    if (scalar == null) {
      scalar =
          new Expr.Operation(
              operator(name, call.arguments().size(), functions),
              call.arguments(),
              call.position());
    }
    if (!isPlain(call)) {
      throw Positions.error(
          ErrorCode.WRONG_OBJECT_TYPE,
          name.key() + " is not an aggregate, so it takes neither DISTINCT nor FILTER nor an order",
          call);
    }
    return scalar;
  }

  private static ExprOperator operator(Identifier name, int arguments, FunctionCatalog functions) {
    if (functions.has(FunctionKind.SCALAR, name.key())) {
      return new ExprOperator.Function(name.key());
    }
    return switch (name.key()) {
      case "coalesce" ->
          taking(ExprOperator.Form.COALESCE, arguments > 0, "at least one argument", name);
      case SeriesBinder.RANGE ->
          throw Positions.notSupported("range outside FROM", name.position());
      case "ifnull" -> taking(ExprOperator.Form.COALESCE, arguments == 2, "two arguments", name);
      case "if" ->
          taking(
              ExprOperator.Form.SEARCHED_CASE, arguments == 3, "a condition and two values", name);
      case "nullif" -> taking(ExprOperator.Form.NULLIF, arguments == 2, "two arguments", name);

      default ->
          throw unknown(
              "function", name, Iterables.concat(functions.names(), GUARDING, List.of("nullif")));
    };
  }

  private static ExprOperator taking(
      ExprOperator form, boolean satisfied, String expected, Identifier name) {
    if (!satisfied) {
      throw Positions.error(ErrorCode.UNKNOWN_FUNCTION, name.key() + " takes " + expected, name);
    }
    return form;
  }

  /**
   * The error for a call of a function that is not among the known ones.
   *
   * @param kind "function" or "table function"
   */
  static OgiveException unknown(String kind, Identifier function, Iterable<String> known) {
    String name = function.key();
    return name.matches(MISSING)
        ? Positions.notSupported("the function " + name, function.position())
        : Positions.error(
            ErrorCode.UNKNOWN_FUNCTION,
            "unknown " + kind + " " + Names.quote(name) + FunctionHints.hint(name, known),
            function);
  }

  static void refuseWindows(List<Expr> expressions, ErrorCode code, String problem) {
    for (Expr expression : expressions) {
      for (Expr part : expression.parts()) {
        if (part instanceof Expr.FunctionCall call && call.window() != null) {
          throw Positions.error(code, problem, call);
        }
      }
    }
  }
}
