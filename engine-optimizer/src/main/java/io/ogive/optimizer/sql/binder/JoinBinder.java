package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.decorrelation.SubqueryJoiner;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds one join, whose sides are bound. */
final class JoinBinder {
  /**
   * The sides that the subqueries of ON read.
   *
   * @param guarded whether the conditions that guard the subqueries count as part of them
   */
  record SubqueryReads(boolean left, boolean right, boolean guarded) {
    boolean both() {
      return left && right;
    }
  }

  private final BindContext context;
  private final TableRef.Join join;
  private final Relation left;
  private final Relation right;
  private final Namespace leftNames;
  private final Scope pair;

  /** What the join shows, and what USING or NATURAL demands. */
  private Namespace shown;

  private Expression equalities = Literal.TRUE;

  JoinBinder(
      BindContext context,
      TableRef.Join join,
      BoundTable left,
      BoundTable right,
      @Nullable Scope outer) {
    this.context = context;
    this.join = join;
    this.left = left.rows();
    this.right = right.rows();
    leftNames = left.names();
    shown = left.names().and(right.names());
    pair = new Scope(shown, outer, "ON");
    if (join.natural() || !join.using().isEmpty()) {
      merge(right.names());
    }
  }

  /** Takes whether the right side reads the left. */
  BoundTable bind(boolean lateral) {
    JoinType type = join.type();
    Expr on = join.on();
    if (join.asof()) {
      return asofJoin(lateral);
    }
    if (type == JoinType.SEMI || type == JoinType.ANTI) {
      return existenceJoin();
    }
    if (lateral) {
      if (type == JoinType.RIGHT || type == JoinType.FULL) {
        throw Positions.error(
            ErrorCode.SYNTAX_ERROR,
            "LATERAL cannot read the left side of a " + type + " join",
            join);
      }
      return dependentJoin();
    }
    Relation product = new Relation.Join(JoinType.INNER, left, right, Literal.TRUE);
    if (on == null || !ExpressionBinder.hasSubquery(on)) {
      return new BoundTable(
          new Relation.Join(type, left, right, condition(binder(product))), shown);
    }
    return type == JoinType.INNER
        ? new BoundTable(binder(product).filter(on), shown)
        : outerJoin(on, product.outputs());
  }

  private ExpressionBinder binder(Relation rows) {
    return new ExpressionBinder(context, pair, rows);
  }

  private Expression condition(ExpressionBinder binder) {
    Expr on = join.on();
    return on == null ? equalities : binder.condition(on);
  }

  /** The merged columns come first, and only a table's name reaches those that they stand for. */
  private void merge(Namespace rightNames) {
    Set<String> merged = new HashSet<>();
    List<String> names =
        join.natural()
            ? leftNames.names().stream().filter(name -> !rightNames.named(name).isEmpty()).toList()
            : Lists.transform(join.using(), Identifier::name);
    List<Namespace.Field> fields = new ArrayList<>();
    List<Expression> tests = new ArrayList<>();
    for (String name : names) {
      boolean repeated = !merged.add(Names.key(name));
      Namespace.Field first = only(repeated ? Namespace.EMPTY : leftNames, name);
      List<Expression> both = List.of(first.value(), only(rightNames, name).value());
      boolean isTime = join.asof() && tests.size() == names.size() - 1;
      tests.add(
          type(
              new ExprOperator.Compare(
                  isTime ? Comparison.Kind.GREATER_OR_EQUAL : Comparison.Kind.EQUAL),
              both));
      fields.add(
          new Namespace.Field(
              first.name(),
              join.type() == JoinType.FULL
                  ? type(ExprOperator.Form.COALESCE, both)
                  : both.get(join.type() == JoinType.RIGHT ? 1 : 0)));
    }
    shown.fields().stream()
        .filter(field -> !merged.contains(Names.key(field.name())))
        .forEach(fields::add);
    shown = new Namespace(fields, shown.tables());
    equalities = Expressions.and(tests);
  }

  private Expression type(ExprOperator operator, List<Expression> operands) {
    return Positions.at(join.position(), () -> context.typer().type(operator, operands));
  }

  private Namespace.Field only(Namespace side, String name) {
    List<Namespace.Field> found = side.named(name);
    if (found.size() != 1) {
      throw Positions.error(
          found.isEmpty() ? ErrorCode.UNKNOWN_COLUMN : ErrorCode.AMBIGUOUS_COLUMN,
          "column \"" + name + "\" must be on each side of the join exactly once",
          join);
    }
    return found.get(0);
  }

  /** The rows of one side that meet the condition for a row of the other. */
  private Relation partners(Relation side) {
    ExpressionBinder binder = binder(context.joiner().once(side));
    Expression condition = condition(binder);
    return binder.relation().where(Expressions.conjuncts(condition));
  }

  private BoundTable asofJoin(boolean lateral) {
    Expr on = join.on();
    if (join.type() != JoinType.INNER && join.type() != JoinType.LEFT) {
      throw Positions.notSupported("ASOF " + join.type().name() + " JOIN", join.position());
    }
    if (lateral || (on != null && ExpressionBinder.hasSubquery(on))) {
      throw Positions.notSupported(
          (lateral ? "LATERAL" : "a subquery") + " in an ASOF join", join.position());
    }
    Expression condition =
        condition(binder(new Relation.Join(JoinType.INNER, left, right, Literal.TRUE)));
    return new BoundTable(new AsofBinder(context, join).bind(left, right, condition), shown);
  }

  /** A semi or anti join is [NOT] EXISTS. */
  private BoundTable existenceJoin() {
    ExpressionInput input = binder(left).input();
    Expression exists = input.exists(partners(right));
    Relation kept =
        new Relation.Filter(
            input.relation(), join.type() == JoinType.SEMI ? exists : new Not(exists));
    return new BoundTable(kept.select(left.outputs()), leftNames);
  }

  /** A join, other than a full one, that finds the partners of one kept row at a time. */
  private BoundTable dependentJoin() {
    boolean swapped = join.type() == JoinType.RIGHT;
    SubqueryJoiner.Lateral joined =
        context
            .joiner()
            .lateral(
                swapped ? JoinType.LEFT : join.type(),
                swapped ? right : left,
                partners(swapped ? left : right));
    List<Column> before = ImmutableList.copyOf(Iterables.concat(left.outputs(), right.outputs()));
    Relation rows =
        context.project(
            joined.relation(),
            Lists.transform(before, joined::valueOf),
            index -> context.allocator().columnFor(before.get(index)));
    Map<Column, Column> replacements = new HashMap<>();
    rows.outputs().forEach(column -> replacements.put(before.get(replacements.size()), column));
    return new BoundTable(rows, shown.substitute(replacements));
  }

  /** An outer join whose ON has subqueries. If they all read one side, they are joined to that. */
  private BoundTable outerJoin(Expr on, List<Column> outputs) {
    boolean full = join.type() == JoinType.FULL;
    SubqueryReads reads =
        context
            .findings()
            .subqueryReads(
                join,
                () -> {
                  SubqueryReads guarded = subqueryReads(on, true);
                  return full && guarded.both() ? subqueryReads(on, false) : guarded;
                });
    if (reads.both()) {
      if (full) {
        throw Positions.notSupported(
            "a subquery that reads both sides of a full join", on.position());
      }
      return dependentJoin();
    }
    boolean onLeft = !reads.right();
    ExpressionBinder side = binder(onLeft ? left : right);
    if (!reads.guarded()) {
      side.input().ignoreGuards();
    }
    Expression condition = side.condition(on);
    Relation joined =
        new Relation.Join(
            join.type(),
            onLeft ? side.relation() : left,
            onLeft ? right : side.relation(),
            condition);
    return new BoundTable(joined.select(outputs), shown);
  }

  /** What the condition's subqueries read or are compared with, and perhaps what guards them. */
  private SubqueryReads subqueryReads(Expr on, boolean withGuards) {
    Scope trial = pair.forClause("ON", null);
    readSubqueries(on, false, withGuards, trial);
    Set<Column> read = Expressions.columns(trial.reads());
    return new SubqueryReads(
        !Collections.disjoint(read, left.outputs()),
        !Collections.disjoint(read, right.outputs()),
        withGuards);
  }

  private void readSubqueries(Expr expression, boolean needed, boolean withGuards, Scope trial) {
    if (expression instanceof Expr.Name name && needed) {
      trial.read(name);
    } else if (expression instanceof Expr.Subquery subquery) {
      context.ctes().repeatedly(() -> context.bind(subquery.query(), trial));
    }
    List<Expr> operands = expression.operands();
    int guards = withGuards && FunctionCalls.guardsOperands(expression) ? operands.size() - 1 : 0;
    while (guards > 0 && !ExpressionBinder.hasSubquery(operands.get(guards))) {
      guards--;
    }
    for (int i = 0; i < operands.size(); i++) {
      readSubqueries(
          operands.get(i),
          needed || i < guards || expression instanceof Expr.Subquery,
          withGuards,
          trial);
    }
  }
}
