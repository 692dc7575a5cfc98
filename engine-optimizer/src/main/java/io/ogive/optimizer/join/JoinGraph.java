package io.ogive.optimizer.join;

import static java.util.Objects.requireNonNull;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.logical.EqualColumns;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A tree of joins, as leaves and the conditions between them.
 *
 * <p>The right input of a left, semi, anti or mark join is a <em>dependent</em> leaf, planned on
 * its own. Such a join treats each left row by itself, so it commutes with inner joins, filters and
 * others of its kind on its left. That leaves three rules for a legal order:
 *
 * <ol>
 *   <li>A dependent leaf enters only as the right input of its own join.
 *   <li>The left input of that join has every leaf that the join's condition reads.
 *   <li>Any other condition is tested as soon as all the leaves that it reads have entered.
 * </ol>
 *
 * <p>Nothing commutes with a full join: it is either a leaf, or the whole graph.
 */
public final class JoinGraph {
  /** A condition of an inner join or a filter, and the leaves that it needs. */
  private record Condition(Expression expression, LeafSet needs) {}

  /** The join by which a dependent leaf enters, and the leaves that must be on its left. */
  private record Dependency(JoinEdge link, LeafSet needs) {}

  private final List<Relation> leaves = new ArrayList<>();
  private final Map<Column, Integer> leafOfColumn = new HashMap<>();
  private final Map<Integer, Dependency> dependencies = new LinkedHashMap<>();
  private final List<Condition> conditions = new ArrayList<>();
  private final Set<Column> columnsRead = new HashSet<>();
  private final List<List<Column>> equalColumns;
  private final List<LeafSet> leavesOfEqualColumns;
  private final LeafSet[] neighbors;

  /** In the step of a recursion, the leaves whose rows are the same in every round. */
  private LeafSet invariantLeaves = LeafSet.EMPTY;

  /** Takes apart a relation for which {@link #startsAt} holds. */
  public JoinGraph(Relation root) {
    EqualColumns equalities = new EqualColumns();
    if (root instanceof Relation.Join join && join.type() == JoinType.FULL) {
      addDependent(join, addLeaf(join.left()));
    } else {
      collect(root, equalities);
    }
    equalColumns = equalities.classes();
    neighbors = new LeafSet[leaves.size()];
    Arrays.fill(neighbors, LeafSet.EMPTY);
    leavesOfEqualColumns = equalColumns.stream().map(this::leavesOf).toList();
    leavesOfEqualColumns.forEach(this::connect);
    conditions.forEach(condition -> connect(condition.needs()));
    dependencies.forEach((leaf, dependency) -> connect(dependency.needs().union(LeafSet.of(leaf))));
    connectComponents();
  }

  /** The graph of a join in the step of a recursion, given the test for an invariant leaf. */
  public static JoinGraph inRounds(Relation root, Predicate<Relation> isInvariant) {
    JoinGraph graph = new JoinGraph(root);
    for (int leaf = 0; leaf < graph.leaves.size() && !hasVolatileCondition(root); leaf++) {
      if (isInvariant.test(graph.leaves.get(leaf))) {
        graph.invariantLeaves = graph.invariantLeaves.union(LeafSet.of(leaf));
      }
    }
    return graph;
  }

  private static boolean hasVolatileCondition(Relation relation) {
    return startsAt(relation)
        && (!relation.expressions().stream().allMatch(Expressions::isDeterministic)
            || relation.inputs().stream().anyMatch(JoinGraph::hasVolatileCondition));
  }

  /**
   * Whether the join can probe one table of its right rows in all rounds of a recursion. One that
   * returns right rows by whether they matched cannot, for it marks them in the table.
   */
  public boolean retains(JoinType type, LeafSet left, LeafSet right) {
    return switch (type) {
      case INNER, LEFT, SEMI, ANTI, MARK ->
          invariantLeaves.containsAll(right) && !invariantLeaves.containsAll(left);
      case RIGHT, FULL, RIGHT_SEMI, RIGHT_ANTI -> false;
    };
  }

  /** Whether the relation is a join, or a filter that can be reordered with the join below it. */
  public static boolean startsAt(Relation relation) {
    return relation instanceof Relation.Join || isInterior(relation);
  }

  public List<Relation> leaves() {
    return leaves;
  }

  /** Whether some legal order has the leaf on the left of every join above it. */
  public boolean mayStream(int leaf) {
    return !dependencies.containsKey(leaf);
  }

  /** The columns that the conditions and marks read. */
  public Set<Column> columnsRead() {
    return columnsRead;
  }

  /** The columns of two sets of leaves. */
  public JoinSides sides(LeafSet left, LeafSet right) {
    return new JoinSides(column -> isIn(column, left), column -> isIn(column, right));
  }

  /** For each leaf, those that it may be joined to. The graph that they form is connected. */
  List<LeafSet> neighbors() {
    return List.of(neighbors);
  }

  /**
   * The join of two disjoint sets, each of them a leaf or a legal join, if it is legal with these
   * sides.
   *
   * @param driver the leaf whose columns stand for those equal to them, where there is a choice
   */
  Optional<JoinEdge> link(LeafSet left, LeafSet right, int driver) {
    Cancellation.checkpoint();
    Dependency dependency = dependencyOf(right);
    if (dependencyOf(left) != null
        || (dependency != null && !left.containsAll(dependency.needs()))) {
      return Optional.empty();
    }
    LeafSet both = left.union(right);
    List<Expression> ready = equalitiesBetween(left, right, driver);
    for (Condition condition : conditions) {
      LeafSet needs = condition.needs();
      if (both.containsAll(needs) && needs.intersects(left) && needs.intersects(right)) {
        ready.add(condition.expression());
      }
    }
    if (dependency == null) {
      return Optional.of(new JoinEdge(JoinType.INNER, ready, null, List.of()));
    }
    JoinEdge own = dependency.link();
    return Optional.of(new JoinEdge(own.type(), own.conditions(), own.mark(), ready));
  }

  private @Nullable Dependency dependencyOf(LeafSet set) {
    return set.size() == 1 ? dependencies.get(set.first()) : null;
  }

  private List<Expression> equalitiesBetween(LeafSet left, LeafSet right, int driver) {
    List<Expression> equalities = new ArrayList<>();
    for (int i = 0; i < equalColumns.size(); i++) {
      LeafSet holders = leavesOfEqualColumns.get(i);
      if (!holders.intersects(left) || !holders.intersects(right)) {
        continue;
      }
      List<Column> members = equalColumns.get(i);
      List<Column> fromRight = representatives(members, holders.intersection(right), driver);
      for (Column leftColumn : representatives(members, holders.intersection(left), driver)) {
        fromRight.forEach(
            rightColumn ->
                equalities.add(new Comparison(Comparison.Kind.EQUAL, leftColumn, rightColumn)));
      }
    }
    return equalities;
  }

  /**
   * One member stands for all in the set once a join has made them equal, which it has if they come
   * from more than one leaf. Each leaf of the set has a member.
   */
  private List<Column> representatives(List<Column> members, LeafSet set, int driver) {
    List<Column> present = new ArrayList<>();
    for (Column member : members) {
      int leaf = requireNonNull(leafOfColumn.get(member));
      if (set.contains(leaf)) {
        present.add(leaf == driver ? 0 : present.size(), member);
      }
    }
    return set.size() > 1 ? present.subList(0, 1) : present;
  }

  private static boolean isInterior(Relation relation) {
    if (relation instanceof Relation.Filter filter) {
      return isInterior(filter.input()) && Hazards.isMobile(filter.condition());
    }
    return relation instanceof Relation.Join join && join.type() != JoinType.FULL;
  }

  private LeafSet collect(Relation relation, EqualColumns equalities) {
    if (!isInterior(relation)) {
      return addLeaf(relation);
    }
    LeafSet left = collect(relation.inputs().get(0), equalities);
    if (relation instanceof Relation.Filter filter) {
      addConditions(filter.condition(), left, equalities);
      return left;
    }
    Relation.Join join = (Relation.Join) relation;
    if (join.type() != JoinType.INNER) {
      return left.union(addDependent(join, left));
    }
    LeafSet both = left.union(collect(join.right(), equalities));
    addConditions(join.condition(), both, equalities);
    return both;
  }

  private LeafSet addLeaf(Relation leaf) {
    int number = leaves.size();
    if (number == Limits.JOINED_TABLES) {
      throw new OgiveException(
          ErrorCode.TOO_COMPLEX, "a join can have at most " + Limits.JOINED_TABLES + " tables");
    }
    leaves.add(leaf);
    leaf.outputs().forEach(column -> leafOfColumn.put(column, number));
    return LeafSet.of(number);
  }

  private LeafSet addDependent(Relation.Join join, LeafSet left) {
    LeafSet leaf = addLeaf(join.right());
    Mark mark = join.mark();
    List<Expression> tests = join.expressions();
    Set<Column> read = Expressions.columns(tests);
    columnsRead.addAll(read);
    // The other joins on the left may be the guards of a partial condition.
    LeafSet needs =
        tests.stream().allMatch(Hazards::isMobile) ? leavesOf(read).intersection(left) : left;
    JoinEdge link =
        new JoinEdge(join.type(), Expressions.conjuncts(join.condition()), mark, List.of());
    dependencies.put(
        leaf.first(), new Dependency(link, needs.isEmpty() ? LeafSet.of(left.first()) : needs));
    if (mark != null) {
      leafOfColumn.put(mark.column(), leaf.first());
    }
    return leaf;
  }

  private void addConditions(Expression condition, LeafSet scope, EqualColumns equalities) {
    for (Expression conjunct : Expressions.conjuncts(condition)) {
      Set<Column> read = Expressions.columns(conjunct);
      columnsRead.addAll(read);
      LeafSet needs = leavesOf(read);
      boolean readsDependent = false;
      for (int leaf : needs.toArray()) {
        Dependency dependency = dependencies.get(leaf);
        if (dependency != null) {
          needs = needs.union(dependency.needs());
          readsDependent = true;
        }
      }
      if (needs.size() == 2 && !readsDependent && EqualColumns.isEquality(conjunct)) {
        equalities.add(conjunct);
      } else {
        // Only a join tests conditions, so one that reads a single leaf stays where it was.
        conditions.add(new Condition(conjunct, needs.size() < 2 ? scope : needs));
      }
    }
  }

  /** Lets any two of the leaves be joined, as a cross product if that is the way to unite them. */
  private void connect(LeafSet set) {
    for (int leaf : set.toArray()) {
      neighbors[leaf] = neighbors[leaf].union(set.minus(LeafSet.of(leaf)));
    }
  }

  /**
   * Allows as few cross products as make the graph connected. A component's first leaf is never
   * dependent.
   */
  private void connectComponents() {
    LeafSet reached = LeafSet.EMPTY;
    LeafSet previous = LeafSet.EMPTY;
    for (int leaf = 0; leaf < neighbors.length; leaf++) {
      if (!reached.contains(leaf)) {
        reached = reach(leaf, reached);
        connect(previous.union(LeafSet.of(leaf)));
        previous = LeafSet.of(leaf);
      }
    }
  }

  private LeafSet reach(int leaf, LeafSet visited) {
    LeafSet reached = visited.union(LeafSet.of(leaf));
    for (int neighbor : neighbors[leaf].toArray()) {
      if (!reached.contains(neighbor)) {
        reached = reach(neighbor, reached);
      }
    }
    return reached;
  }

  private boolean isIn(Column column, LeafSet set) {
    Integer leaf = leafOfColumn.get(column);
    return leaf != null && set.contains(leaf);
  }

  private LeafSet leavesOf(Collection<Column> columns) {
    LeafSet set = LeafSet.EMPTY;
    for (Column column : columns) {
      Integer leaf = leafOfColumn.get(column);
      set = leaf == null ? set : set.union(LeafSet.of(leaf));
    }
    return set;
  }
}
