package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.catalog.Names;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.type.Type;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.binder.typing.TypeNames;
import org.jspecify.annotations.Nullable;

/** Names, as PostgreSQL does, the items of a select list that have no alias. */
final class OutputNames implements Expr.Visitor<String> {
  static final String NAMELESS = "?column?";

  private static final ImmutableSet<String> INFIX_WORDS =
      ImmutableSet.of("like", "ilike", "similar_to");

  private final FunctionCatalog functions;

  private OutputNames(FunctionCatalog functions) {
    this.functions = functions;
  }

  static String of(Expr value, FunctionCatalog functions) {
    return value.accept(new OutputNames(functions));
  }

  @Override
  public String visit(Expr.Name name) {
    return name.name().last().name();
  }

  @Override
  public String visit(Expr.Constant constant) {
    return NAMELESS;
  }

  @Override
  public String visit(Expr.Placeholder placeholder) {
    return NAMELESS;
  }

  @Override
  public String visit(Expr.Default keyword) {
    return NAMELESS;
  }

  @Override
  public String visit(Expr.Row row) {
    return "row";
  }

  @Override
  public String visit(Expr.Operation operation) {
    if (operation.operator() instanceof ExprOperator.Function function) {
      String name = function.name();
      if (name.equals(ExprOperator.Function.FIELD)
          && operation.operands().get(1) instanceof Expr.Constant field) {
        return String.valueOf(field.literal().value());
      }
      if (name.equals(ExprOperator.Function.SUBSCRIPT)
          || name.equals(ExprOperator.Function.SLICE)) {
        return operation.operands().get(0).accept(this);
      }
      return Character.isLetter(name.charAt(0)) && !INFIX_WORDS.contains(name) ? name : NAMELESS;
    }
    return FunctionCalls.guardsOperands(operation)
        ? "case"
        : operation.operator() == ExprOperator.Form.ARRAY ? "array" : NAMELESS;
  }

  /** A cast has its operand's name, or else its type's. */
  @Override
  public String visit(Expr.Conversion conversion) {
    Expr operand = conversion.operand();
    for (Expr.Conversion inner = asCast(operand); inner != null; inner = asCast(operand)) {
      operand = inner.operand();
    }
    String name = operand.accept(this);
    if (!name.equals(NAMELESS)) {
      return name;
    }
    Type type = TypeNames.outline(conversion.type());
    if (type.isEnum()) {
      return type.labels().name();
    }
    return type.isInterval() ? "interval" : Names.key(type.kind().name());
  }

  private Expr.@Nullable Conversion asCast(Expr expression) {
    return expression instanceof Expr.FunctionCall call
        ? FunctionCalls.asCast(call, functions)
        : expression instanceof Expr.Conversion conversion ? conversion : null;
  }

  @Override
  public String visit(Expr.FunctionCall call) {
    Expr.Conversion cast = asCast(call);
    return cast != null
        ? visit(cast)
        : INFIX_WORDS.contains(call.name().key()) ? NAMELESS : call.name().key();
  }

  @Override
  public String visit(Expr.Subquery subquery) {
    if (subquery.kind() == Expr.Subquery.Kind.SCALAR
        && subquery.query() instanceof Query.Select select
        && select.items().get(0) instanceof SelectItem.Value first) {
      Identifier alias = first.alias();
      return alias == null ? first.value().accept(this) : alias.name();
    }
    return subquery.kind() == Expr.Subquery.Kind.EXISTS
        ? "exists"
        : subquery.kind() == Expr.Subquery.Kind.ARRAY ? "array" : NAMELESS;
  }
}
