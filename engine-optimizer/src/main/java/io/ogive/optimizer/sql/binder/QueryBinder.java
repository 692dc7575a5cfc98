package io.ogive.optimizer.sql.binder;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Names;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SelectItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Binds a query of any kind. It does VALUES and the set operations itself. */
final class QueryBinder implements Query.Visitor<Selection> {
  private final BindContext context;
  private final @Nullable Scope outer;

  QueryBinder(BindContext context, @Nullable Scope outer) {
    this.context = context;
    this.outer = outer;
  }

  @Override
  public Selection visit(Query.Select select) {
    context.expansions().spend(select);
    return new SelectBinder(context, select, outer).bind();
  }

  @Override
  public Selection visit(Query.With with) {
    return context.ctes().define(with, outer, body -> body.accept(this));
  }

  /** A table if it is constant, and otherwise a UNION ALL of its rows. */
  @Override
  public Selection visit(Query.Values values) {
    List<String> names =
        IntStream.rangeClosed(1, values.rows().get(0).size()).mapToObj(i -> "column" + i).toList();
    ExpressionBinder constants = ExpressionBinder.ofConstants(context, "VALUES");
    if (!values.children().stream().allMatch(constants::isConstant)) {
      List<Selection> rows = new ArrayList<>();
      for (List<Expr> row : values.rows()) {
        List<SelectItem> items =
            row.stream().<SelectItem>map(value -> new SelectItem.Value(value, null)).toList();
        Selection bound = visit(Query.Select.of(items, null, values.position()));
        rows.add(new Selection(bound.input(), bound.values(), names));
      }
      return rows.size() == 1
          ? rows.get(0)
          : Selection.of(unionAll(inCommonTypes("VALUES", rows, values)), names);
    }
    List<List<Expression>> rows = new ArrayList<>();
    values.rows().forEach(row -> rows.add(new ArrayList<>(Lists.transform(row, constants::bind))));
    return Selection.of(Positions.at(values.position(), () -> constantRows(rows, names)), names);
  }

  private Relation constantRows(List<List<Expression>> rows, List<String> names) {
    List<Column> outputs = new ArrayList<>();
    for (String name : names) {
      int index = outputs.size();
      Type type = context.coercion().common("VALUES", Lists.transform(rows, row -> row.get(index)));
      rows.forEach(row -> row.set(index, context.coercion().convert(row.get(index), type)));
      outputs.add(context.allocator().newColumn(name, type));
    }
    return new Relation.ConstantRows(outputs, rows);
  }

  @Override
  public Selection visit(Query.SetOperation operation) {
    List<Selection> written = new ArrayList<>();
    bindOperands(operation, written);
    List<Selection> operands = operation.byName() ? alignedByName(written, operation) : written;
    List<Relation> inputs = inCommonTypes(operation.kind().name(), operands, operation);
    Relation rows =
        switch (operation.kind()) {
          case UNION -> unionAll(inputs);
          case INTERSECT -> match(JoinType.SEMI, inputs, operation.all());
          case EXCEPT -> match(JoinType.ANTI, inputs, operation.all());
        };
    return Selection.of(
        operation.all() ? rows : new Relation.Aggregate(rows, rows.outputs(), List.of()),
        operands.get(0).names());
  }

  private void bindOperands(Query.SetOperation operation, List<Selection> operands) {
    for (Query operand : operation.children()) {
      if (operation.kind() == Query.SetOperation.Kind.UNION
          && operand instanceof Query.SetOperation nested
          && nested.kind() == operation.kind()
          && nested.all() == operation.all()
          && nested.byName() == operation.byName()) {
        bindOperands(nested, operands);
      } else {
        operands.add(operand.accept(this));
      }
    }
  }

  /** Gives each operand the columns of all, in the order of their first mention. */
  private static List<Selection> alignedByName(List<Selection> operands, Query at) {
    Map<String, String> spellings = new LinkedHashMap<>();
    operands.forEach(
        operand -> operand.names().forEach(name -> spellings.putIfAbsent(Names.key(name), name)));
    List<String> names = List.copyOf(spellings.values());
    SelectList.checkWidth(names.size(), at);
    List<Selection> aligned = new ArrayList<>();
    for (Selection operand : operands) {
      Map<String, Expression> values = new HashMap<>();
      for (String name : operand.names()) {
        if (name.equals(OutputNames.NAMELESS)) {
          throw Positions.error(
              ErrorCode.SYNTAX_ERROR, "each column of UNION BY NAME needs a name", at);
        }
        if (values.put(Names.key(name), operand.values().get(values.size())) != null) {
          throw Positions.error(
              ErrorCode.AMBIGUOUS_COLUMN,
              "a query of UNION BY NAME has two columns named " + Names.quote(name),
              at);
        }
      }
      Expression absent = new Literal(Type.NULL, null);
      aligned.add(
          new Selection(
              operand.input(),
              spellings.keySet().stream().map(key -> values.getOrDefault(key, absent)).toList(),
              names));
    }
    return aligned;
  }

  private List<Relation> inCommonTypes(String construct, List<Selection> operands, Query at) {
    operands.forEach(operand -> requireSameWidth(construct, operands.get(0), operand, at));
    return Positions.at(
        at.position(),
        () -> {
          List<Type> types =
              IntStream.range(0, operands.get(0).values().size())
                  .mapToObj(
                      column ->
                          context
                              .coercion()
                              .common(
                                  construct,
                                  Lists.transform(operands, each -> each.values().get(column))))
                  .toList();
          return operands.stream().map(operand -> context.convert(operand, types)).toList();
        });
  }

  static void requireSameWidth(String construct, Selection first, Selection other, Query at) {
    if (first.values().size() != other.values().size()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "the queries of " + construct + " differ in their number of columns",
          at);
    }
  }

  private Relation unionAll(List<Relation> inputs) {
    return new Relation.UnionAll(inputs, context.copies(inputs.get(0).outputs()));
  }

  /** With ALL, the nth copy of a row is matched only by the other side's nth copy. */
  private Relation match(JoinType type, List<Relation> inputs, boolean all) {
    Relation left = all ? numberCopies(inputs.get(0)) : inputs.get(0);
    Relation right = all ? numberCopies(inputs.get(1)) : inputs.get(1);
    List<Column> lefts = left.outputs();
    List<Expression> tests = new ArrayList<>();
    for (Column column : right.outputs()) {
      tests.add(new Comparison(Comparison.Kind.NOT_DISTINCT, lefts.get(tests.size()), column));
    }
    return new Relation.Join(type, left, right, Expressions.and(tests))
        .select(inputs.get(0).outputs());
  }

  private Relation numberCopies(Relation input) {
    WindowCall number = context.allocator().rowNumber(context.functions(), "copy");
    return new Relation.Window(input, input.outputs(), List.of(), List.of(number));
  }
}
