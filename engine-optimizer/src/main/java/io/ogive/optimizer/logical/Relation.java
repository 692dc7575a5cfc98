package io.ogive.optimizer.logical;

import com.google.common.collect.ImmutableList;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.TableSource;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.Sampling;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.AsofMatch;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.TableScan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One operator of a logical plan, with its inputs. */
public sealed interface Relation {
  /**
   * Treats each kind of operator in its own way. It has no default, so a new kind is missed
   * nowhere.
   */
  interface Visitor<R> {
    R visit(Scan scan);

    R visit(Series series);

    R visit(Unnest unnest);

    R visit(ConstantRows constants);

    R visit(Filter filter);

    R visit(Project project);

    R visit(Join join);

    R visit(CorrelatedJoin join);

    R visit(AsofJoin join);

    R visit(Sample sample);

    R visit(Aggregate aggregate);

    R visit(Window window);

    R visit(Expand expand);

    R visit(Sort sort);

    R visit(Limit limit);

    R visit(UnionAll union);

    R visit(WithScan scan);

    R visit(Recursion recursion);
  }

  <R> R accept(Visitor<R> visitor);

  List<Column> outputs();

  default List<Relation> inputs() {
    return List.of();
  }

  /** What this operator itself computes for its rows, where that may be more than a column. */
  default List<Expression> expressions() {
    return List.of();
  }

  /** All that this operator evaluates, for each row or once. */
  default Stream<Expression> everyExpression() {
    if (this instanceof Limit limit) {
      return Stream.of(limit.range().offset(), limit.range().limit());
    }
    if (this instanceof Window window) {
      return window.calls().stream()
          .map(WindowCall::frame)
          .flatMap(frame -> Stream.of(frame.start(), frame.end()))
          .flatMap(bound -> Stream.ofNullable(bound.offset()));
    }
    return expressions().stream();
  }

  /** The {@link #expressions} of this operator and of all below it. */
  default List<Expression> allExpressions() {
    List<Expression> all = new ArrayList<>();
    collectExpressions(this, all);
    return all;
  }

  /** Whether this operator or any below it meets the test. */
  default boolean holds(Predicate<Relation> test) {
    return test.test(this) || inputs().stream().anyMatch(input -> input.holds(test));
  }

  /** This operator, all below it, and once each those of the shared CTEs that they read. */
  default List<Relation> reachable() {
    List<Relation> found = new ArrayList<>(List.of(this));
    Set<MaterializedCte> entered = new HashSet<>();
    for (int next = 0; next < found.size(); next++) {
      found.addAll(found.get(next).inputs());
      if (found.get(next) instanceof WithScan scan
          && scan.query().isShared()
          && entered.add(scan.query())) {
        found.add(scan.query().rows());
      }
    }
    return found;
  }

  /** Whether the rows come in the order of a sort. */
  default boolean isSorted() {
    boolean keepsOrder = this instanceof Project || this instanceof Filter || this instanceof Limit;
    return keepsOrder ? inputs().get(0).isSorted() : this instanceof Sort;
  }

  /** The same operator over other inputs, given in the order of {@link #inputs}. */
  default Relation withInputs(List<Relation> inputs) {
    return this;
  }

  /** The same operator over what the rule makes of each input. */
  default Relation mapInputs(UnaryOperator<Relation> rule) {
    Cancellation.checkpoint();
    List<Relation> mapped = new ArrayList<>(inputs());
    mapped.replaceAll(rule);
    return withInputs(List.copyOf(mapped));
  }

  /**
   * The same operator over the same inputs, with what the rules make of each expression in it, of
   * each column that it reads outside expressions (a key or an argument), and of each that it
   * defines. Keys that become the same are merged.
   */
  default Relation map(
      UnaryOperator<Expression> expressions,
      UnaryOperator<Column> read,
      UnaryOperator<Column> defined) {
    return accept(new RelationMapper(expressions, read, defined));
  }

  /** This operator and all below it, with other columns in place of those that the map names. */
  default Relation rename(Map<Column, Column> renamed) {
    Cancellation.checkpoint();
    UnaryOperator<Column> rule = column -> renamed.getOrDefault(column, column);
    return withInputs(inputs().stream().map(input -> input.rename(renamed)).toList())
        .map(expression -> Expressions.substitute(expression, renamed), rule, rule);
  }

  /** This relation with exactly these of its outputs, in this order. */
  default Relation select(List<Column> columns) {
    return outputs().equals(columns) ? this : new Project(this, List.copyOf(columns), columns);
  }

  /** This relation, with those of the defined columns that it lacks as further outputs. */
  default Relation extend(Map<Column, ? extends Expression> definitions) {
    Map<Column, Expression> all = new LinkedHashMap<>();
    outputs().forEach(column -> all.put(column, column));
    int passed = all.size();
    definitions.forEach(all::putIfAbsent);
    return all.size() == passed ? this : new Project(this, all);
  }

  /** The rows of this relation that meet all the conditions. */
  default Relation where(List<Expression> conditions) {
    return conditions.isEmpty() ? this : new Filter(this, Expressions.and(conditions));
  }

  /** An operator with one input, whose columns it passes on unless it says otherwise. */
  sealed interface Unary extends Relation {
    Relation input();

    @Override
    default List<Relation> inputs() {
      return List.of(input());
    }

    @Override
    default List<Column> outputs() {
      return input().outputs();
    }
  }

  /**
   * Reads a table or a file.
   *
   * @param ordinals the position in the source of each output, or {@link TableScan#ROW_ID}
   */
  record Scan(TableSource source, List<Column> outputs, List<Integer> ordinals)
      implements Relation {
    /** Whether the database holds the rows, so that they have ids, indexes and constraints. */
    public boolean isStored() {
      return source instanceof TableDefinition;
    }

    /** The name of a stored source. */
    public String table() {
      return ((TableDefinition) source).name();
    }

    /** The same scan, with the row's id as a further output. */
    public Scan withRowId(Column id) {
      return new Scan(
          source,
          concat(outputs, List.of(id)),
          ImmutableList.<Integer>builder().addAll(ordinals).add(TableScan.ROW_ID).build());
    }

    /** Whether a constraint keeps NULL out of the output at this position. */
    public boolean isNeverNull(int position) {
      int ordinal = ordinals.get(position);
      return ordinal == TableScan.ROW_ID
          || (isStored() && !source.columns().get(ordinal).nullable());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Counts from start to stop, both included. The column is an integer, and the bounds BIGINTs. */
  record Series(Column column, Expression start, Expression stop, Expression step)
      implements Relation {
    @Override
    public List<Column> outputs() {
      return List.of(column);
    }

    @Override
    public List<Expression> expressions() {
      return List.of(start, stop, step);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * The elements of some arrays side by side, with NULL for those that have ended.
   *
   * @param outputs one for each array, and then the position from 1
   */
  record Unnest(List<Expression> expressions, List<Column> outputs) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** These rows, each with one expression per output. */
  record ConstantRows(List<Column> outputs, List<List<Expression>> rows) implements Relation {
    @Override
    public List<Expression> expressions() {
      return rows.stream().flatMap(List::stream).toList();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The rows for which the condition is true. */
  record Filter(Relation input, Expression condition) implements Unary {
    @Override
    public Filter withInputs(List<Relation> inputs) {
      return new Filter(inputs.get(0), condition);
    }

    @Override
    public List<Expression> expressions() {
      return List.of(condition);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Computes one expression per output. An output is either a new column of its expression's type
   * or, if its expression is an input column, may be that column. No output appears twice.
   */
  record Project(Relation input, List<Expression> expressions, List<Column> outputs)
      implements Unary {
    public Project(Relation input, Map<Column, Expression> definitions) {
      this(input, List.copyOf(definitions.values()), List.copyOf(definitions.keySet()));
    }

    @Override
    public Project withInputs(List<Relation> inputs) {
      return new Project(inputs.get(0), expressions, outputs);
    }

    /** The expression of each output, in order. */
    public Map<Column, Expression> definitions() {
      Map<Column, Expression> definitions = new LinkedHashMap<>();
      for (int i = 0; i < outputs.size(); i++) {
        definitions.put(outputs.get(i), expressions.get(i));
      }
      return definitions;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Pairs the rows for which the condition is true. The outputs are the left input's, followed by
   * the right input's, the mark, or in a semi or anti join nothing.
   *
   * @param type any but right semi and right anti, which only a physical plan has
   * @param mark present exactly in a mark join
   */
  record Join(
      JoinType type, Relation left, Relation right, Expression condition, @Nullable Mark mark)
      implements Relation {
    public Join(JoinType type, Relation left, Relation right, Expression condition) {
      this(type, left, right, condition, null);
    }

    @Override
    public List<Column> outputs() {
      return joinOutputs(type, left, right, mark);
    }

    @Override
    public List<Relation> inputs() {
      return List.of(left, right);
    }

    @Override
    public Join withInputs(List<Relation> inputs) {
      return new Join(type, inputs.get(0), inputs.get(1), condition, mark);
    }

    @Override
    public List<Expression> expressions() {
      return mark == null ? List.of(condition) : List.of(condition, mark.test());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Joins each left row to all rows that the right input gives for it. The outputs are as in a
   * {@link Join}.
   *
   * @param type inner, left, semi, anti or mark
   * @param correlation the left columns that expressions in the right input read
   * @param mark present exactly in a mark join
   */
  record CorrelatedJoin(
      JoinType type, Relation left, Relation right, List<Column> correlation, @Nullable Mark mark)
      implements Relation {
    @Override
    public List<Column> outputs() {
      return joinOutputs(type, left, right, mark);
    }

    @Override
    public List<Relation> inputs() {
      return List.of(left, right);
    }

    @Override
    public CorrelatedJoin withInputs(List<Relation> inputs) {
      return new CorrelatedJoin(type, inputs.get(0), inputs.get(1), correlation, mark);
    }

    @Override
    public List<Expression> expressions() {
      return mark == null ? List.of() : List.of(mark.test());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Joins each left row to at most one right row. The outputs are as in a {@link Join}.
   *
   * @param type inner or left
   */
  record AsofJoin(JoinType type, Relation left, Relation right, AsofMatch match)
      implements Relation {
    @Override
    public List<Column> outputs() {
      return joinOutputs(type, left, right, null);
    }

    @Override
    public List<Relation> inputs() {
      return List.of(left, right);
    }

    @Override
    public AsofJoin withInputs(List<Relation> inputs) {
      return new AsofJoin(type, inputs.get(0), inputs.get(1), match);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A random share of the rows, or all of them with their draws. */
  record Sample(Relation input, Sampling sampling) implements Unary {
    @Override
    public List<Column> outputs() {
      return sampling.outputs(input.outputs());
    }

    @Override
    public Sample withInputs(List<Relation> inputs) {
      return new Sample(inputs.get(0), sampling);
    }

    @Override
    public List<Expression> expressions() {
      return sampling.expressions();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Groups rows. With no keys there is one group, even of no rows. The outputs are the keys, which
   * keep their identity, and then the aggregates.
   */
  record Aggregate(Relation input, List<Column> keys, List<AggregateCall> aggregates)
      implements Unary {
    @Override
    public List<Column> outputs() {
      return concat(keys, aggregates.stream().map(AggregateCall::output).toList());
    }

    @Override
    public Aggregate withInputs(List<Relation> inputs) {
      return new Aggregate(inputs.get(0), keys, aggregates);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Adds to each row values computed from the rows of its partition, taken in order. */
  record Window(Relation input, List<Column> partition, List<SortKey> order, List<WindowCall> calls)
      implements Unary {
    @Override
    public List<Column> outputs() {
      return concat(input.outputs(), calls.stream().map(WindowCall::output).toList());
    }

    @Override
    public Window withInputs(List<Relation> inputs) {
      return new Window(inputs.get(0), partition, order, calls);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Gives each row once per projection. The outputs are new columns.
   *
   * @param projections each has an input column or a literal for every output
   */
  record Expand(Relation input, List<List<Expression>> projections, List<Column> outputs)
      implements Unary {
    @Override
    public Expand withInputs(List<Relation> inputs) {
      return new Expand(inputs.get(0), projections, outputs);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The rows in order. Projections, filters and limits above it keep that order. */
  record Sort(Relation input, List<SortKey> keys) implements Unary {
    @Override
    public Sort withInputs(List<Relation> inputs) {
      return new Sort(inputs.get(0), keys);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A range of the rows as they come. */
  record Limit(Relation input, RowRange range) implements Unary {
    @Override
    public Limit withInputs(List<Relation> inputs) {
      return new Limit(inputs.get(0), range);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The rows of all inputs. The outputs are new columns, and every input has their types. */
  record UnionAll(List<Relation> inputs, List<Column> outputs) implements Relation {
    @Override
    public UnionAll withInputs(List<Relation> replacements) {
      return new UnionAll(replacements, outputs);
    }

    /** Inputs are matched by position, so each gets back its columns, in their order. */
    @Override
    public UnionAll mapInputs(UnaryOperator<Relation> rule) {
      return withInputs(
          inputs.stream().map(input -> rule.apply(input).select(input.outputs())).toList());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Reads the rows that are held for a CTE.
   *
   * @param ordinals the position among the item's columns of each output
   */
  record WithScan(MaterializedCte query, List<Column> outputs, List<Integer> ordinals)
      implements Relation {

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * The anchor's rows, then the step's over those, and so on until a round has none. The outputs
   * are new columns, and both inputs have their types.
   *
   * @param query the round before, as the step's scans name it
   * @param distinct whether a round loses the rows that have been given already
   */
  record Recursion(
      MaterializedCte query, Relation anchor, Relation step, List<Column> outputs, boolean distinct)
      implements Relation {
    @Override
    public List<Relation> inputs() {
      return List.of(anchor, step);
    }

    @Override
    public Recursion withInputs(List<Relation> inputs) {
      return new Recursion(query, inputs.get(0), inputs.get(1), outputs, distinct);
    }

    /** Inputs are matched by position, as in a union. */
    @Override
    public Recursion mapInputs(UnaryOperator<Relation> rule) {
      return withInputs(
          inputs().stream().map(input -> rule.apply(input).select(input.outputs())).toList());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  private static void collectExpressions(Relation relation, List<Expression> found) {
    Cancellation.checkpoint();
    found.addAll(relation.expressions());
    relation.inputs().forEach(input -> collectExpressions(input, found));
  }

  private static List<Column> joinOutputs(
      JoinType type, Relation left, Relation right, @Nullable Mark mark) {
    Cancellation.checkpoint();
    if (mark != null) {
      return concat(left.outputs(), List.of(mark.column()));
    }
    boolean leftOnly = type == JoinType.SEMI || type == JoinType.ANTI;
    return leftOnly ? left.outputs() : concat(left.outputs(), right.outputs());
  }

  private static List<Column> concat(List<Column> first, List<Column> second) {
    return ImmutableList.<Column>builder().addAll(first).addAll(second).build();
  }
}
