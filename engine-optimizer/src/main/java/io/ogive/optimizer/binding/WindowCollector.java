package io.ogive.optimizer.binding;

import com.google.common.collect.Lists;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.typing.Coercion;
import io.ogive.optimizer.typing.Functions;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Types the window calls of a select list, and gathers those that can share a sort. */
final class WindowCollector {
  private record Sorting(Set<Column> partition, List<SortKey> order) {}

  private record Written(Term.Window term, List<Expression> operands) {}

  private final Toolkit tools;
  private final Map<Written, Column> results = new HashMap<>();
  private final Map<Expression, Column> columns = new HashMap<>();
  private final Map<Column, Expression> computed = new LinkedHashMap<>();
  private final Map<Sorting, List<WindowCall>> waiting = new LinkedHashMap<>();

  WindowCollector(Toolkit tools) {
    this.tools = tools;
  }

  /** The column of a call over the input, which exists once {@link #addTo} has been called. */
  Column add(Term.Window term, List<Expression> operands, Relation input) {
    // Windows whose keys look alike are one window, even with random() in them.
    return results.computeIfAbsent(
        new Written(term, operands), absent -> collect(term, operands, input));
  }

  /** Whether the expressions read a call that is yet to be added. */
  boolean isAwaitedBy(List<Expression> expressions) {
    Set<Column> read = Expressions.columns(expressions);
    return waiting.values().stream()
        .flatMap(List::stream)
        .map(WindowCall::output)
        .anyMatch(read::contains);
  }

  /** The input, with a column for each call since the last time. */
  Relation addTo(Relation input) {
    if (waiting.isEmpty()) {
      return input;
    }
    Relation relation = input.extend(computed);
    for (Map.Entry<Sorting, List<WindowCall>> window : waiting.entrySet()) {
      Sorting sorting = window.getKey();
      relation =
          new Relation.Window(
              relation, List.copyOf(sorting.partition()), sorting.order(), window.getValue());
    }
    computed.clear();
    waiting.clear();
    return relation;
  }

  private Column collect(Term.Window term, List<Expression> operands, Relation input) {
    List<Expression> given = operands.subList(0, term.arguments());
    Signature function =
        term.argumentOrder()
            .resolve(term.name(), given, false, values -> resolve(term.name(), values));
    List<Column> arguments = new ArrayList<>();
    for (Type parameter : function.parameters()) {
      arguments.add(
          column(tools.coercion().convert(given.get(arguments.size()), parameter), input));
    }
    Iterator<Expression> rest = operands.listIterator(term.arguments());
    Column filter = term.filtered() ? column(rest.next(), input) : null;
    Set<Column> partition = new LinkedHashSet<>();
    for (int i = 0; i < term.partitionKeys(); i++) {
      partition.add(column(tools.coercion().settle(rest.next()), input));
    }
    List<SortKey> order = new ArrayList<>();
    for (Signature.Direction direction : term.order()) {
      order.add(
          new SortKey(
              column(tools.coercion().settle(rest.next()), input),
              direction.descending(),
              direction.nullsFirst()));
    }
    WindowFrame.Bound start = bound(term.unit(), term.start(), rest, order);
    WindowFrame frame =
        new WindowFrame(term.unit(), start, bound(term.unit(), term.end(), rest, order));
    Column output = tools.allocator().newColumn(term.name(), function.result());
    waiting
        .computeIfAbsent(new Sorting(partition, order), absent -> new ArrayList<>())
        .add(new WindowCall(output, function, arguments, filter, frame));
    return output;
  }

  /** A quoted argument is text if the function takes that, and else whatever it does take. */
  private Signature resolve(String name, List<Expression> arguments) {
    Functions functions = tools.functions();
    FunctionCatalog catalog =
        functions.window().names().contains(name) ? functions.window() : functions.aggregate();
    List<Type> types = new ArrayList<>(Lists.transform(arguments, Expression::type));
    if (!types.isEmpty()) {
      types.set(0, tools.coercion().settle(arguments.get(0)).type());
    }
    for (int i = types.size() - 1; ; i--) {
      try {
        return catalog.resolve(name, types);
      } catch (OgiveException refused) {
        if (i <= 0) {
          throw refused;
        }
        if (Coercion.isUntyped(arguments.get(i))) {
          types.set(i, Type.NULL);
        }
      }
    }
  }

  /** A column of an outer query is not the input's, and is computed like any expression. */
  private Column column(Expression value, Relation input) {
    if (value instanceof Column column && input.outputs().contains(column)) {
      return column;
    }
    Column column = columns.computeIfAbsent(value, tools::columnFor);
    computed.put(column, value);
    return column;
  }

  private WindowFrame.Bound bound(
      WindowFrame.Unit unit,
      WindowFrame.Kind kind,
      Iterator<Expression> operands,
      List<SortKey> order) {
    if (!kind.hasOffset()) {
      return new WindowFrame.Bound(kind, null);
    }
    Expression offset = operands.next();
    if (!Expressions.columns(offset).isEmpty()) {
      throw new OgiveException(
          ErrorCode.INVALID_COLUMN_REFERENCE,
          "argument of " + unit + " must not contain variables");
    }
    return new WindowFrame.Bound(
        kind,
        unit == WindowFrame.Unit.RANGE
            ? tools.coercion().convert(offset, offsetType(order.get(0).column().type(), offset))
            : tools.coercion().wholeNumber(unit.name(), offset));
  }

  private Type offsetType(Type key, Expression offset) {
    String refusal =
        "RANGE with offset PRECEDING/FOLLOWING is not supported for column type " + key;
    Type usual =
        switch (key.kind()) {
          case SMALLINT, INTEGER, BIGINT -> Type.BIGINT;
          case REAL, DOUBLE -> Type.DOUBLE;
          case DECIMAL, INTERVAL_MONTHS -> key;
          case DATE, TIME, TIMESTAMP, INTERVAL_MICROS -> Type.INTERVAL_MICROS;
          default -> throw new OgiveException(ErrorCode.NOT_SUPPORTED, refusal);
        };
    Type given = offset.type();
    if (Coercion.isUntyped(offset) || given.equals(Type.NULL)) {
      if (!usual.isInterval()
          || !(offset instanceof Literal literal)
          || !(literal.value() instanceof String text)) {
        return tools.coercion().common("RANGE", List.of(new Literal(usual, null), offset));
      }
      given = ValueParser.intervalType(text);
    }
    boolean fits =
        switch (key.kind()) {
          case SMALLINT, INTEGER, BIGINT -> given.isInteger();
          case DECIMAL -> given.isNumeric() && !given.isFloating();
          case REAL, DOUBLE -> given.isNumeric();
          case DATE, TIMESTAMP -> given.isInterval() && !given.equals(Type.INTERVAL_MIXED);
          default -> given.equals(usual);
        };
    if (!fits) {
      throw new OgiveException(ErrorCode.NOT_SUPPORTED, refusal + " and offset type " + given);
    }
    return key.isFloating() ? Type.DOUBLE : given;
  }
}
