package io.ogive.optimizer.calcite.views;

import com.google.common.base.Joiner;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.metadata.Lineage;
import io.ogive.optimizer.calcite.metadata.Lineage.Shape;
import io.ogive.optimizer.calcite.metadata.Lineage.Source;
import io.ogive.optimizer.calcite.metadata.Lineage.Term;
import io.ogive.optimizer.calcite.metadata.LineageTracer.Aggregated;
import io.ogive.optimizer.calcite.views.ViewMatcher.Match;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.PartialAggregates;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Computes a query's aggregate from the finer groups of a view. */
final class RollUp {
  private final Match match;
  private final Compensation view;
  private final Bridge bridge;
  private final FunctionCatalog functions;
  private final ColumnAllocator allocator;
  private final List<RexNode> viewKeys;

  /** The view's aggregates, in the query's variables. */
  private final Map<Term, Expression> stored = new HashMap<>();

  private final Map<Expression, Column> inputs = new LinkedHashMap<>();
  private final List<AggregateCall> calls = new ArrayList<>();

  /** The match is that of the inputs of the two aggregates. */
  RollUp(
      Lineage definition,
      Match match,
      Compensation view,
      Bridge bridge,
      FunctionCatalog functions,
      ColumnAllocator allocator) {
    this.match = match;
    this.view = view;
    this.bridge = bridge;
    this.functions = functions;
    this.allocator = allocator;
    Source groups = definition.sources().get(0);
    viewKeys = keys(groups.shape()).stream().map(match::translate).toList();
    for (int ordinal = 0; ordinal < definition.fields().size(); ordinal++) {
      if (definition.fields().get(ordinal) instanceof RexInputRef variable) {
        Term field = groups.shape().fields().get(variable.getIndex() - groups.first());
        if (field.label() instanceof Aggregated call) {
          Expression value = Cast.to(call.function().result(), view.column(ordinal));
          stored.put(canonical(match.translate(field)), value);
        } else {
          view.holdsKey(ordinal, field.operands().get(0));
        }
      }
    }
  }

  /** The grouping that gives the node's rows, if it is one and has lost none of its groups. */
  static Optional<Shape> grouping(Lineage lineage) {
    Source source = lineage.sources().get(0);
    return lineage.sources().size() == 1
            && lineage.predicates().isEmpty()
            && source.node() instanceof Aggregate
            && !source.shape().inputs().isEmpty()
        ? Optional.of(source.shape())
        : Optional.empty();
  }

  private static List<RexNode> keys(Shape grouping) {
    return grouping.partition().stream()
        .map(field -> grouping.fields().get(field).operands().get(0))
        .toList();
  }

  /** A plan whose outputs are the fields of the query's grouping. */
  Optional<Relation> to(Shape grouping) {
    List<RexNode> keys = keys(grouping);
    // A view without keys has a row even if its tables have none, and that must make no group.
    if (viewKeys.isEmpty() && !keys.isEmpty()) {
      return Optional.empty();
    }
    List<Expression> results = new ArrayList<>();
    for (RexNode key : keys) {
      Expression value = view.key(key);
      if (value == null) {
        return Optional.empty();
      }
      results.add(input(value));
    }
    List<Column> grouped = List.copyOf(inputs.values());
    boolean oneRowEach = hasOneRowForEachGroup(keys);
    for (Term call : grouping.fields().subList(keys.size(), grouping.fields().size())) {
      Expression result = aggregate(call, oneRowEach);
      if (result == null) {
        return Optional.empty();
      }
      results.add(result);
    }
    Map<Column, Expression> definitions = new LinkedHashMap<>();
    inputs.forEach((value, column) -> definitions.put(column, value));
    return view.rows()
        .map(rows -> new Relation.Aggregate(rows.extend(definitions), grouped, calls))
        .map(
            groups ->
                new Relation.Project(
                    groups, results, results.stream().map(allocator::columnFor).toList()));
  }

  private boolean hasOneRowForEachGroup(List<RexNode> keys) {
    Facts facts = new Facts(match.query().conditions(), bridge);
    List<RexNode> grouped = keys.stream().map(facts::canonical).toList();
    return view.further().stream().noneMatch(source -> source.join().projectsRight())
        && viewKeys.stream()
            .allMatch(key -> grouped.contains(facts.canonical(key)) || facts.fix(key));
  }

  private @Nullable Expression aggregate(Term call, boolean oneRowEach) {
    Aggregated label = (Aggregated) call.label();
    Signature function = label.function();
    Expression whole = oneRowEach ? stored.get(canonical(call)) : null;
    if (whole != null && whole.type().orders()) {
      Signature only = functions.resolve(FunctionKind.AGGREGATE, "max", List.of(whole.type()));
      Expression value = call(only, List.of(whole), false, null);
      return function.has(Trait.STARTS_AT_ZERO)
          ? new Coalesce(List.of(value, function.valueOfNoRows()))
          : value;
    }
    int count = function.parameters().size();
    List<RexNode> arguments = call.operands().subList(0, count);
    RexNode filter = call.operands().size() > count ? call.operands().get(count) : null;
    if (!label.distinct() || ignoresRepeats(function)) {
      return inTwoSteps(function, arguments, filter);
    }
    // DISTINCT makes it no matter how many rows each of the view's stands for.
    return viewKeys.isEmpty()
        ? null
        : view.values(call.operands())
            .map(
                values ->
                    call(
                        function,
                        values.subList(0, count),
                        true,
                        filter == null ? null : values.get(count)))
            .orElse(null);
  }

  private static boolean ignoresRepeats(Signature function) {
    return function.has(Trait.COMBINES_ITSELF) && !function.has(Trait.SUMS);
  }

  private @Nullable Expression inTwoSteps(
      Signature function, List<RexNode> arguments, @Nullable RexNode filter) {

    List<Column> slots =
        function.parameters().stream().map(type -> allocator.newColumn("value", type)).toList();
    Column output = allocator.newColumn(function.name(), function.result());
    Relation.Aggregate whole =
        new Relation.Aggregate(
            new Relation.ConstantRows(slots, List.of()),
            List.of(),
            List.of(new AggregateCall(output, function, slots, false, null)));
    PartialAggregates steps = PartialAggregates.of(whole, functions, allocator).orElse(null);
    if (steps == null) {
      return null;
    }
    Map<Column, Expression> parts = new HashMap<>();
    for (AggregateCall first : steps.finest().aggregates()) {
      Expression part = part(first.function(), arguments, filter);
      if (part == null) {
        return null;
      }
      parts.put(first.output(), part);
    }
    Map<Column, Column> merged = new HashMap<>();
    for (AggregateCall second : steps.combining()) {
      List<Expression> part =
          second.arguments().stream().map(each -> Expressions.substitute(each, parts)).toList();
      merged.put(second.output(), call(second.function(), part, false, null));
    }
    Expression result = steps.results().getOrDefault(output, output);
    return Cast.to(function.result(), Expressions.substitute(result, merged));
  }

  /** The aggregate of the rows that one row of the view stands for. A count may be NULL for 0. */
  private @Nullable Expression part(
      Signature function, List<RexNode> arguments, @Nullable RexNode filter) {
    List<RexNode> operands = new ArrayList<>(arguments);
    if (filter != null) {
      operands.add(filter);
    }
    Expression held = stored.get(canonical(new Term(new Aggregated(function, false), operands)));
    if (held != null) {
      return held;
    }
    if (filter != null) {
      Expression condition = view.value(filter);
      Expression unfiltered = part(function, arguments, null);
      return condition == null || unfiltered == null ? null : Case.when(condition, unfiltered);
    }
    if (arguments.isEmpty() || viewKeys.isEmpty()) {
      return null;
    }
    RexNode argument = arguments.get(0);
    if (RexLiteral.isNullLiteral(argument)) {
      return new Literal(function.result(), null);
    }
    Expression value = view.value(argument);
    if (value != null) {
      return ignoresRepeats(function) ? value : repeated(function, value);
    }
    if (!(argument instanceof RexCall call)) {
      return null;
    }
    return switch (call.getKind()) {
      case CASE -> byCases(function, call.operands);
      case CAST -> widened(function, call.operands.get(0));
      case COALESCE -> withZeros(function, call.operands);
      default -> null;
    };
  }

  /** A cast that changes no number, as the branches of a CASE have, may follow the aggregate. */
  private @Nullable Expression widened(Signature function, RexNode number) {
    Type type = bridge.fromCalcite(number.getType());
    if (!type.isExact()) {
      return null;
    }
    Signature narrow = functions.resolve(FunctionKind.AGGREGATE, function.name(), List.of(type));
    Expression part = part(narrow, List.of(number), null);
    return part == null ? null : Cast.to(function.result(), part);
  }

  /** In {@code sum(coalesce(x, 0))}, the zeros matter only to a group that has no other term. */
  private @Nullable Expression withZeros(Signature function, List<RexNode> operands) {
    if (!function.has(Trait.SUMS)
        || !(view.value(operands.get(1)) instanceof Literal zero
            && zero.value() instanceof Number number
            && number.doubleValue() == 0)) {
      return null;
    }
    Expression sum = part(function, operands.subList(0, 1), null);
    return sum == null ? null : new Coalesce(List.of(sum, Cast.to(sum.type(), zero)));
  }

  /** The count or sum of a value that is the same in all of a group's rows. */
  private @Nullable Expression repeated(Signature function, Expression value) {
    Expression rows = stored.get(countOfRows(List.of()));
    if (rows == null) {
      return null;
    }
    if (function.has(Trait.COUNTS)) {
      return Case.when(new Not(new IsNull(value)), rows);
    }
    Type type = function.result();
    if (!type.isNumeric()) {
      return null;
    }
    Signature times = functions.resolve(FunctionKind.SCALAR, "*", List.of(type, rows.type()));
    List<Type> types = times.parameters();
    return Cast.to(
        type, new Call(times, List.of(Cast.to(types.get(0), value), Cast.to(types.get(1), rows))));
  }

  /** In {@code sum(CASE WHEN key = 1 THEN x END)}, all of a group's rows take the same branch. */
  private @Nullable Expression byCases(Signature function, List<RexNode> operands) {
    List<Expression> cases = new ArrayList<>();
    for (int at = 0; at < operands.size(); at++) {
      boolean tests = at % 2 == 0 && at < operands.size() - 1;
      Expression operand =
          tests ? view.value(operands.get(at)) : part(function, List.of(operands.get(at)), null);
      if (operand == null) {
        return null;
      }
      cases.add(operand);
    }
    return new Case(cases);
  }

  /** A count of what is never NULL is a count of rows. */
  private Term canonical(Term call) {
    Aggregated label = (Aggregated) call.label();
    List<RexNode> operands = call.operands();
    int count = label.function().parameters().size();
    boolean countsRows =
        label.function().has(Trait.COUNTS)
            && !label.distinct()
            && operands.subList(0, count).stream().allMatch(match.facts()::excludeNull);
    return match
        .facts()
        .canonical(countsRows ? countOfRows(operands.subList(count, operands.size())) : call);
  }

  private static Term countOfRows(List<RexNode> filter) {
    return new Term("count of rows", filter);
  }

  private Column call(
      Signature function,
      List<Expression> arguments,
      boolean distinct,
      @Nullable Expression filter) {
    List<Column> columns = arguments.stream().map(this::input).toList();
    String name = function.name() + "(" + Joiner.on(", ").join(columns) + ")";
    Column output = allocator.newColumn(name, function.result());
    calls.add(
        new AggregateCall(
            output, function, columns, distinct, filter == null ? null : input(filter)));
    return output;
  }

  private Column input(Expression value) {
    return inputs.computeIfAbsent(
        value, first -> value instanceof Column column ? column : allocator.columnFor(value));
  }
}
