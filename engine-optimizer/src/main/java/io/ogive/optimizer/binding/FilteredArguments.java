package io.ogive.optimizer.binding;

import io.ogive.core.expression.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Translates the projection beneath a grouping so that an argument obeys its aggregate's FILTER.
 */
final class FilteredArguments {
  private FilteredArguments() {}

  /** Whether some field of the projection is needed only in the rows that pass a FILTER. */
  static boolean areIn(Aggregate aggregate, Project project) {
    return IntStream.range(0, project.getProjects().size())
        .anyMatch(field -> !filtersOf(field, aggregate).isEmpty());
  }

  static Selection select(Aggregate aggregate, Project project, ExpressionTranslator expressions) {
    List<RexNode> nodes = project.getProjects();
    List<ImmutableBitSet> filters =
        IntStream.range(0, nodes.size()).mapToObj(field -> filtersOf(field, aggregate)).toList();
    Map<Integer, Expression> conditions = new HashMap<>();
    for (int field : ImmutableBitSet.union(filters)) {
      conditions.put(field, expressions.translateOnce(nodes.get(field)));
    }
    List<Expression> values = new ArrayList<>();
    for (int field = 0; field < nodes.size(); field++) {
      List<Expression> guards = filters.get(field).asList().stream().map(conditions::get).toList();
      Expression condition = conditions.get(field);
      values.add(
          condition != null
              ? condition
              : guards.isEmpty()
                  ? expressions.translate(nodes.get(field))
                  : expressions.translateFor(guards, nodes.get(field)));
    }
    return new Selection(expressions.relation(), values);
  }

  /** The filters of the calls that read the field, or none if all rows need it. */
  private static ImmutableBitSet filtersOf(int field, Aggregate aggregate) {
    ImmutableBitSet.Builder filters = ImmutableBitSet.builder();
    for (var call : aggregate.getAggCallList()) {
      if (call.getArgList().contains(field)) {
        if (!call.hasFilter()) {
          return ImmutableBitSet.of();
        }
        filters.set(call.filterArg);
      }
    }
    return aggregate.getGroupSet().get(field) ? ImmutableBitSet.of() : filters.build();
  }
}
