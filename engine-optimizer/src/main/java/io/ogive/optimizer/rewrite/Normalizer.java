package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.logical.Relation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The first pass. It simplifies every expression, turns right joins into left joins, and replaces
 * each column that only renames another by that other, so that no renaming stands between two
 * joins.
 */
final class Normalizer {
  private final Simplifier simplifier;
  private final Map<Column, Column> originals = new HashMap<>();

  Normalizer(Simplifier simplifier) {
    this.simplifier = simplifier;
  }

  /** The relation in normal form, with its own outputs. */
  Relation normalize(Relation relation) {
    Relation normal = visit(relation);
    List<Column> outputs = relation.outputs();
    return new Relation.Project(normal, List.copyOf(columns(outputs)), outputs);
  }

  private Relation visit(Relation relation) {
    if (relation instanceof Relation.UnionAll || relation instanceof Relation.Recursion) {
      return relation.withInputs(relation.inputs().stream().map(this::normalize).toList());
    }
    // Inputs go first, and the left before the right, so that a renaming is known before its use.
    return rename(relation.mapInputs(this::visit));
  }

  private Relation rename(Relation relation) {
    if (relation instanceof Relation.Project project) {
      return project(project);
    }
    Relation renamed = relation.map(this::expression, this::column, UnaryOperator.identity());
    return renamed instanceof Relation.Join join && join.type() == JoinType.RIGHT
        ? new Relation.Join(
            JoinType.LEFT, /* left= */ join.right(), /* right= */ join.left(), join.condition())
        : renamed;
  }

  private Relation project(Relation.Project project) {
    Set<Column> available = Set.copyOf(project.input().outputs());
    Map<Column, Expression> definitions = new LinkedHashMap<>();
    project
        .definitions()
        .forEach(
            (output, definition) -> {
              Expression simple = expression(definition);
              if (simple instanceof Column source && available.contains(source)) {
                originals.put(output, source);
                definitions.put(source, source);
              } else {
                // The NULLs that pad an anti join have the identities of its right input's columns.
                originals.remove(output);
                definitions.put(output, simple);
              }
            });
    return available.containsAll(definitions.keySet())
        ? project.input()
        : new Relation.Project(project.input(), definitions);
  }

  private Expression expression(Expression expression) {
    return simplifier.simplify(Expressions.substitute(expression, originals));
  }

  private List<Column> columns(List<Column> columns) {
    return columns.stream().map(this::column).toList();
  }

  private Column column(Column column) {
    return originals.getOrDefault(column, column);
  }
}
