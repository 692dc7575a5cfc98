package io.ogive.optimizer.sql.binder;

import io.ogive.core.catalog.Names;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.SortItem;
import io.ogive.optimizer.sql.ast.WindowSpec;
import io.ogive.optimizer.sql.binder.typing.TypeNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Tells which expressions of one SELECT are written alike, but for case, spacing and how their
 * columns are qualified. That is how {@code a + 1} in a select list is known for a key of GROUP BY.
 */
final class Shapes implements Expr.Visitor<Object> {
  private final Scope scope;
  private final IdentityHashMap<Expr, Integer> known = new IdentityHashMap<>();
  private final Map<List<Object>, Integer> numbers = new HashMap<>();

  Shapes(Scope scope) {
    this.scope = scope;
  }

  boolean alike(Expr first, Expr second) {
    return of(first) == of(second);
  }

  /** A number from 0 that expressions share exactly if they are alike. */
  int of(Expr written) {
    Expr expression = Objects.requireNonNullElse(scope.aliased(written), written);
    Integer shape = known.get(expression);
    if (shape == null) {
      List<Object> parts = new ArrayList<>(List.of(expression.accept(this)));
      expression.operands().forEach(operand -> parts.add(of(operand)));
      shape = numbers.computeIfAbsent(parts, absent -> numbers.size());
      known.put(expression, shape);
    }
    return shape;
  }

  // Each gives what sets a node apart, beside its operands.

  @Override
  public Object visit(Expr.Name name) {
    return scope.resolve(name).field().value();
  }

  @Override
  public Object visit(Expr.Constant constant) {
    return constant.literal();
  }

  @Override
  public Object visit(Expr.Placeholder placeholder) {
    return placeholder;
  }

  @Override
  public Object visit(Expr.Default keyword) {
    return keyword;
  }

  @Override
  public Object visit(Expr.Row row) {
    return Expr.Row.class;
  }

  @Override
  public Object visit(Expr.Operation operation) {
    return operation.operator();
  }

  @Override
  public Object visit(Expr.Conversion conversion) {
    return List.of(
        TypeNames.outline(conversion.type()),
        conversion.type().sizes().isEmpty(),
        conversion.mode());
  }

  @Override
  public Object visit(Expr.FunctionCall call) {
    ExprOperator function = new ExprOperator.Function(call.name().key());
    WindowSpec window = call.window();
    return FunctionCalls.isPlain(call) && window == null
        ? function
        : List.of(
            function,
            call.distinct(),
            SortItem.directions(call.order()),
            call.filter() == null,
            call.nulls() == Expr.FunctionCall.Nulls.IGNORE,
            window == null ? "" : of(window));
  }

  private static Object of(WindowSpec window) {
    Identifier base = window.base();
    WindowSpec.Frame frame = window.frame();
    return List.of(
        base == null ? "" : base.key(),
        window.partition().size(),
        SortItem.directions(window.order()),
        frame == null
            ? ""
            : List.of(frame.unit(), frame.start().kind(), frame.end().kind(), frame.exclusion()));
  }

  @Override
  public Object visit(Expr.Subquery subquery) {
    // No ? is like another.
    List<Object> text =
        subquery.tokens().stream()
            .<Object>map(
                token ->
                    token.isName()
                        ? Names.key(token.name())
                        : token.text().equals("?") ? token : token.text())
            .toList();
    return List.of(subquery.kind(), subquery.comparison(), text);
  }
}
