package io.ogive.optimizer.calcite.views;

import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.metadata.Lineage.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;

/** Some conjuncts that are true of every row, and what follows from them. */
final class Facts {
  private static final Set<SqlKind> STRICT =
      Set.of(
          SqlKind.EQUALS,
          SqlKind.NOT_EQUALS,
          SqlKind.LESS_THAN,
          SqlKind.LESS_THAN_OR_EQUAL,
          SqlKind.GREATER_THAN,
          SqlKind.GREATER_THAN_OR_EQUAL,
          SqlKind.IS_NOT_NULL,
          SqlKind.SEARCH);

  private static final Set<SqlKind> COMMUTATIVE =
      Set.of(SqlKind.PLUS, SqlKind.TIMES, SqlKind.AND, SqlKind.OR);

  private final Bridge bridge;

  /** For a variable that equals others, the one that stands for them all. */
  private final Map<Integer, RexInputRef> representatives = new HashMap<>();

  private final Set<RexNode> known = new HashSet<>();

  /** What would make some conjunct fail if it were NULL. */
  private final Set<RexNode> present = new HashSet<>();

  /** What the conjuncts compare with constants. Each has a column, so that it has a value set. */
  private final Map<RexNode, RexInputRef> subjects = new HashMap<>();

  private final List<Column> columns = new ArrayList<>();
  private final Map<Column, ValueSet> values;

  Facts(List<RexNode> conjuncts, Bridge bridge) {
    this.bridge = bridge;
    for (RexNode conjunct : conjuncts) {
      if (conjunct instanceof RexCall call
          && call.isA(SqlKind.EQUALS)
          && call.operands.get(0) instanceof RexInputRef left
          && call.operands.get(1) instanceof RexInputRef right
          && equalMeansSame(bridge.fromCalcite(left.getType()))) {
        unite(representative(left), representative(right));
      }
    }
    List<Expression> skeletons = new ArrayList<>();
    for (RexNode conjunct : conjuncts) {
      RexNode fact = canonical(conjunct);
      known.add(fact);
      skeletons.add(skeleton(fact));
      if (fact instanceof RexCall call && call.isA(STRICT)) {
        present.addAll(call.operands);
      }
    }
    values = ValueSet.byColumn(skeletons);
  }

  /**
   * Whether nothing tells equal values apart, as a cast to text does 0 and -0, or two intervals.
   */
  static boolean equalMeansSame(Type type) {
    return type.isExact()
        || type.isTemporal()
        || type.kind() == TypeKind.VARCHAR
        || type.equals(Type.BOOLEAN)
        || type.equals(Type.UUID);
  }

  /** Whether the call depends on its operands only by how they compare. */
  static boolean compares(RexNode node) {
    return node.isA(SqlKind.BINARY_COMPARISON)
        || node.isA(Set.of(SqlKind.IS_NULL, SqlKind.IS_NOT_NULL, SqlKind.SEARCH));
  }

  private void unite(RexInputRef kept, RexInputRef other) {
    representatives.replaceAll((variable, old) -> old.equals(other) ? kept : old);
    representatives.put(other.getIndex(), kept);
  }

  private RexInputRef representative(RexInputRef variable) {
    return representatives.getOrDefault(variable.getIndex(), variable);
  }

  /**
   * A form that is the same for expressions that these facts make the same. It is only compared.
   */
  RexNode canonical(RexNode expression) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef variable) {
            return representative(variable);
          }

          @Override
          public RexNode visitCall(RexCall call) {
            List<RexNode> operands = new ArrayList<>(visitList(call.operands));
            if (call.isA(COMMUTATIVE)) {
              operands.sort(Comparator.comparing(RexNode::toString));
            }
            return call.clone(bridge.nullable(call.getType()), operands);
          }
        });
  }

  Term canonical(Term term) {
    return new Term(term.label(), term.operands().stream().map(this::canonical).toList());
  }

  /** Whether the condition is sure to be true. False proves nothing. */
  boolean imply(RexNode condition) {
    return proves(canonical(condition));
  }

  /** Whether the expression is sure not to be NULL. */
  boolean excludeNull(RexNode expression) {
    return !expression.getType().isNullable() || present.contains(canonical(expression));
  }

  /** Whether the expression has one value in all rows. */
  boolean fix(RexNode expression) {
    RexNode subject = canonical(expression);
    for (RexNode fact : known) {
      if (fact instanceof RexCall call && call.isA(SqlKind.EQUALS)) {
        int side = call.operands.indexOf(subject);
        if (side >= 0 && !RexUtil.containsInputRef(call.operands.get(1 - side))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean proves(RexNode goal) {
    Cancellation.checkpoint();
    if (known.contains(goal)) {
      return true;
    }
    if (goal instanceof RexCall call
        && switch (call.getKind()) {
          case AND -> call.operands.stream().allMatch(this::proves);
          case OR -> call.operands.stream().anyMatch(this::proves);
          case IS_NOT_NULL -> present.contains(call.operands.get(0));
          default -> false;
        }) {
      return true;
    }
    Expression skeleton = skeleton(goal);
    return ValueSet.of(skeleton)
        .filter(
            allowed -> {
              Column column = Expressions.columns(skeleton).iterator().next();
              ValueSet possible = values.getOrDefault(column, ValueSet.ALL);
              return allowed.ranges().enclosesAll(possible.ranges())
                  && (allowed.hasNull() || !possible.hasNull());
            })
        .isPresent();
  }

  /** The condition's logic and comparisons, with a column for each expression below them. */
  private Expression skeleton(RexNode condition) {
    return bridge.fromCalcite(withSubjects(condition), columns);
  }

  private RexNode withSubjects(RexNode node) {
    if (node instanceof RexCall call
        && (compares(call) || call.isA(Set.of(SqlKind.AND, SqlKind.OR, SqlKind.NOT)))) {
      return call.clone(call.getType(), call.operands.stream().map(this::withSubjects).toList());
    }
    return node instanceof RexLiteral ? node : subjects.computeIfAbsent(node, this::newSubject);
  }

  private RexInputRef newSubject(RexNode node) {
    columns.add(new Column(columns.size(), "subject", bridge.fromCalcite(node.getType())));
    return new RexInputRef(columns.size() - 1, node.getType());
  }
}
