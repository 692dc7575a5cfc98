package io.ogive.exec.window;

import io.ogive.core.expression.Signature;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.PartialStates;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An aggregate over each row's frame. */
final class FrameAggregate implements WindowEvaluator {
  private final Signature function;
  private final OperatorContext context;
  private final Frames frames;
  private final List<PartAggregator> aggregators;

  FrameAggregate(WindowCallContext site) {
    this.function = site.call().function();
    this.context = site.context();
    this.frames = new Frames(site);
    this.aggregators =
        Stream.generate(() -> new PartAggregator(site)).limit(frames.parts()).toList();
  }

  @Override
  public Vector compute(WindowPositions rows) {
    List<FramePart> parts = frames.find(rows);
    if (parts.size() > 1) {
      return merged(parts, rows);
    }
    VectorBuilder results = VectorBuilder.of(function.result());
    results.ensureCapacity(rows.size());
    aggregators
        .get(0)
        .aggregate(
            parts.get(0),
            rows,
            (states, sets, first, count) -> results.append(states.finish(), sets, count));
    return results.build();
  }

  private Vector merged(List<FramePart> parts, WindowPositions rows) {
    PartialStates totals = new PartialStates(function, rows.size(), context);
    PartAggregator.Sink merging =
        (states, sets, first, count) ->
            totals.merge(IntStream.range(first, first + count).toArray(), states, sets, count);
    for (int i = 0; i < parts.size(); i++) {
      aggregators.get(i).aggregate(parts.get(i), rows, merging);
    }
    return totals.finish();
  }
}
