package io.ogive.optimizer.binding;

import com.google.common.collect.Lists;
import io.ogive.core.expression.Column;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.tree.TermOperator;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Answers Calcite's queries for row counts, selectivities and distinct counts with the planner's
 * own estimates, and all others with null, which is Calcite's "unknown". Nothing is translated or
 * estimated until it is asked for, and no code is generated.
 */
final class EstimatedMetadata implements MetadataHandlerProvider {
  /** One proxy for every kind of handler, because each proxy class takes milliseconds to define. */
  private static final Object UNKNOWN =
      Proxy.newProxyInstance(
          BuiltInMetadata.class.getClassLoader(),
          Stream.of(BuiltInMetadata.class.getClasses())
              .flatMap(kind -> Stream.of(kind.getClasses()))
              .filter(MetadataHandler.class::isAssignableFrom)
              .toArray(Class<?>[]::new),
          (proxy, method, arguments) -> null);

  /** The rows of an operator that meet a predicate, or all of them. */
  private record Question(RelNode node, @Nullable RexNode predicate) {}

  private record Answer(List<Column> fields, RelationEstimate estimate) {}

  private final Toolkit tools;
  private final Function<Relation, RelationEstimate> estimator;
  private final Map<Question, Optional<Answer>> answers = new HashMap<>();

  EstimatedMetadata(Toolkit tools, Function<Relation, RelationEstimate> estimator) {
    this.tools = tools;
    this.estimator = estimator;
  }

  @Override
  public <H extends MetadataHandler<?>> H handler(Class<H> kind) {
    Object handler = UNKNOWN;
    if (kind == BuiltInMetadata.RowCount.Handler.class) {
      handler = (BuiltInMetadata.RowCount.Handler) (node, query) -> rows(node, null);
    } else if (kind == BuiltInMetadata.Selectivity.Handler.class) {
      handler =
          (BuiltInMetadata.Selectivity.Handler)
              (node, query, predicate) -> selectivity(node, predicate);
    } else if (kind == BuiltInMetadata.DistinctRowCount.Handler.class) {
      handler =
          (BuiltInMetadata.DistinctRowCount.Handler)
              (node, query, key, predicate) -> distinct(node, key, predicate);
    }
    return kind.cast(handler);
  }

  private @Nullable Double rows(RelNode node, @Nullable RexNode predicate) {
    return answer(node, predicate).map(answer -> answer.estimate().rows()).orElse(null);
  }

  private @Nullable Double selectivity(RelNode node, @Nullable RexNode predicate) {
    Double all = rows(node, null);
    Double kept = rows(node, predicate);
    if (all == null || kept == null) {
      return null;
    }
    return kept >= all ? 1 : kept / all;
  }

  private @Nullable Double distinct(
      RelNode node, ImmutableBitSet key, @Nullable RexNode predicate) {
    return answer(node, predicate)
        .map(
            answer ->
                answer.estimate().distinct(Lists.transform(key.asList(), answer.fields()::get)))
        .orElse(null);
  }

  private Optional<Answer> answer(RelNode node, @Nullable RexNode predicate) {
    boolean filters = predicate != null && !predicate.isAlwaysTrue();
    return answers.computeIfAbsent(new Question(node, filters ? predicate : null), this::estimate);
  }

  private Optional<Answer> estimate(Question question) {
    RexNode predicate = question.predicate();
    if (SubqueryOperator.isCorrelated(question.node())
        || (predicate != null && !isOurs(predicate))) {
      return Optional.empty();
    }
    Relation rows = new RelationTranslator(tools, List.of()).translate(question.node());
    List<Column> fields = rows.outputs();
    if (predicate != null) {
      rows = new ExpressionTranslator(tools, rows, fields, List.of()).filter(predicate);
    }
    return Optional.of(new Answer(fields, estimator.apply(rows)));
  }

  /** Calcite's own operators and literals have no translation. */
  private static boolean isOurs(RexNode node) {
    return node instanceof RexInputRef
        || (node instanceof RexCall call
            && (call.getOperator() instanceof TermOperator
                || call.getOperator() instanceof SubqueryOperator)
            && call.getOperands().stream().allMatch(EstimatedMetadata::isOurs));
  }
}
