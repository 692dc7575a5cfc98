package io.ogive.optimizer.calcite.metadata;

import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Signature;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.bridge.OpaqueRel;
import io.ogive.optimizer.calcite.metadata.Lineage.Predicate;
import io.ogive.optimizer.calcite.metadata.Lineage.Shape;
import io.ogive.optimizer.calcite.metadata.Lineage.Source;
import io.ogive.optimizer.calcite.metadata.Lineage.Term;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/**
 * Finds the {@link Lineage} of nodes, in one walk of each. Calcite's handlers for table references,
 * predicates and expression lineage walk a plan once for each expression, and give no answer for a
 * semi join or an opaque operator.
 */
public final class LineageTracer {
  /** Projections that each read a field twice would double its lineage at every level. */
  private static final int LARGEST_EXPRESSION = 500;

  /** The label of an aggregate's field. Its operands are the arguments, and then any filter. */
  public record Aggregated(Signature function, boolean distinct) {}

  private final Bridge bridge;
  private final ColumnAllocator allocator;
  private final List<Column> variables = new ArrayList<>();
  private final Map<Integer, Lineage> traced = new HashMap<>();

  public LineageTracer(Bridge bridge, ColumnAllocator allocator) {
    this.bridge = bridge;
    this.allocator = allocator;
  }

  /** A column for each variable so far, by its number. */
  public List<Column> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** To be called when the plan has changed, since a node stays itself when its inputs change. */
  public void forget() {
    traced.clear();
  }

  public Lineage trace(RelNode vertex) {
    Cancellation.checkpoint();
    RelNode node = vertex.stripped();
    Lineage lineage = traced.get(node.getId());
    if (lineage == null) {
      lineage = derive(node);
      traced.put(node.getId(), lineage);
    }
    return lineage;
  }

  private Lineage derive(RelNode node) {
    if (node instanceof Project project) {
      Lineage input = trace(project.getInput());
      List<RexNode> fields = inline(project.getProjects(), input.fields());
      if (fields.stream().allMatch(field -> field.nodeCount() <= LARGEST_EXPRESSION)) {
        return new Lineage(input.sources(), input.predicates(), fields);
      }
    } else if (node instanceof Filter filter) {
      return where(trace(filter.getInput()), filter.getCondition());
    } else if (node instanceof Join join && !join.getJoinType().generatesNullsOnLeft()) {
      return join(join);
    }
    int first = variables.size();
    List<RexNode> fields = newVariables(node, /* padded= */ false);
    Source source = new Source(node, first, JoinRelType.INNER, List.of(), shape(node));
    return new Lineage(List.of(source), List.of(), fields);
  }

  private static Lineage where(Lineage rows, RexNode condition) {
    List<Predicate> predicates = new ArrayList<>(rows.predicates());
    for (RexNode conjunct : inline(RelOptUtil.conjunctions(condition), rows.fields())) {
      predicates.add(new Predicate(conjunct, rows.sources().size()));
    }
    return new Lineage(rows.sources(), predicates, rows.fields());
  }

  private Lineage join(Join join) {
    Lineage left = trace(join.getLeft());
    Lineage right = trace(join.getRight());
    JoinRelType type = join.getJoinType();
    if (type == JoinRelType.INNER) {
      int offset = left.sources().size();
      List<Predicate> later =
          right.predicates().stream()
              .map(each -> new Predicate(each.condition(), offset + each.sourcesBefore()))
              .toList();
      return where(
          new Lineage(
              concat(left.sources(), right.sources()),
              concat(left.predicates(), later),
              concat(left.fields(), right.fields())),
          join.getCondition());
    }
    // The predicates and expressions of this right input do not hold for the rows of the join.
    int first = variables.size();
    List<RexNode> both = concat(left.fields(), newVariables(join.getRight(), /* padded= */ true));
    Shape shape =
        new Shape(List.of(right), Set.of(), passed(right.fields()), range(right.fields().size()));
    List<RexNode> on = inline(RelOptUtil.conjunctions(join.getCondition()), both);
    return new Lineage(
        concat(left.sources(), List.of(new Source(join.getRight(), first, type, on, shape))),
        left.predicates(),
        type.projectsRight() ? both : left.fields());
  }

  private List<RexNode> newVariables(RelNode node, boolean padded) {
    List<RexNode> fields = new ArrayList<>();
    for (RelDataTypeField field : node.getRowType().getFieldList()) {
      fields.add(
          new RexInputRef(
              variables.size(), padded ? bridge.nullable(field.getType()) : field.getType()));
      variables.add(allocator.newColumn(field.getName(), bridge.fromCalcite(field.getType())));
    }
    return fields;
  }

  private Shape shape(RelNode node) {
    List<Lineage> inputs = node.getInputs().stream().map(this::trace).toList();
    List<Integer> positions = range(node.getRowType().getFieldCount());
    List<Term> numbered = positions.stream().map(at -> new Term(at, List.of())).toList();
    if (node instanceof TableScan scan) {
      return new Shape(inputs, named(scan.getTable().getQualifiedName()), numbered, List.of());
    }
    if (node instanceof Aggregate aggregate && Aggregate.isSimple(aggregate)) {
      return aggregate(aggregate, inputs.get(0));
    }
    if (node instanceof Union union && union.all) {
      List<Term> fields =
          positions.stream()
              .map(at -> inputs.stream().map(input -> input.fields().get(at)).toList())
              .map(values -> new Term("united", values))
              .toList();
      return new Shape(inputs, named("union"), fields, List.of());
    }
    if (node instanceof Join join && join.getJoinType() == JoinRelType.FULL) {
      List<RexNode> both = concat(inputs.get(0).fields(), inputs.get(1).fields());
      Term condition = new Term("full join", inline(List.of(join.getCondition()), both));
      List<Term> fields = new ArrayList<>();
      for (RexNode field : both) {
        // A constant of one side is not that of the other.
        fields.add(new Term(fields.size() < inputs.get(0).fields().size(), List.of(field)));
      }
      return new Shape(inputs, Set.of(condition), fields, List.of());
    }
    if (node instanceof OpaqueRel opaque
        && opaque.relation() instanceof Relation.Window window
        && !Hazards.isVolatile(window)) {
      return window(window, inputs.get(0));
    }
    return new Shape(List.of(), named(new Object()), numbered, List.of());
  }

  private Shape aggregate(Aggregate aggregate, Lineage input) {
    List<Term> keys = passed(pick(input, aggregate.getGroupSet().asList()));
    List<Term> calls =
        aggregate.getAggCallList().stream()
            .map(
                call ->
                    new Term(
                        new Aggregated(bridge.signature(call, aggregate), call.isDistinct()),
                        pick(input, call.getArgList())))
            .toList();
    Set<Term> identity = new HashSet<>(keys);
    identity.addAll(named("aggregate"));
    return new Shape(List.of(input), identity, concat(keys, calls), range(keys.size()));
  }

  private static Shape window(Relation.Window window, Lineage input) {
    List<Column> given = window.input().outputs();
    List<Integer> partition = window.partition().stream().map(given::indexOf).toList();
    Set<Term> identity = new HashSet<>(passed(pick(input, partition)));
    identity.add(
        new Term(
            window.order().stream()
                .map(key -> List.of(key.descending(), key.nullsFirst()))
                .toList(),
            pick(input, window.order().stream().map(key -> given.indexOf(key.column())).toList())));
    List<Term> fields = new ArrayList<>(passed(input.fields()));
    for (WindowCall call : window.calls()) {
      fields.add(
          new Term(
              List.of(call.function(), call.frame()),
              pick(input, call.inputs().stream().map(given::indexOf).toList())));
    }
    return new Shape(List.of(input), identity, fields, partition);
  }

  private static List<RexNode> inline(List<RexNode> expressions, List<RexNode> fields) {
    return new RexShuttle() {
      @Override
      public RexNode visitInputRef(RexInputRef field) {
        return fields.get(field.getIndex());
      }
    }.apply(expressions);
  }

  private static Set<Term> named(Object label) {
    return Set.of(new Term(label, List.of()));
  }

  private static List<Term> passed(List<RexNode> values) {
    return values.stream().map(value -> new Term(Term.PASSED, List.of(value))).toList();
  }

  private static List<RexNode> pick(Lineage input, List<Integer> positions) {
    return positions.stream().map(input.fields()::get).toList();
  }

  private static List<Integer> range(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
