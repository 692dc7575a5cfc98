package io.ogive.exec.aggregate;

import com.google.common.math.IntMath;
import io.ogive.core.expression.Signature;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * One aggregate function over each of up to a batch of sets of rows, which the caller numbers. A
 * set grows by rows, or by the state of another set. What is added later comes later in its order.
 */
public final class PartialStates {
  private final Signature function;
  private final AggregateFormula formula;
  private final StateLayout layout;
  private final List<Accumulator> accumulators;
  private final int sets;

  /** Starts with sets of no rows. */
  public PartialStates(Signature function, int sets, OperatorContext context) {
    this.function = function;
    this.formula = AggregateFunction.formula(function, context);
    this.layout =
        new StateLayout(
            List.of(),
            formula.accumulators().stream()
                .<Supplier<Accumulator>>map(kind -> () -> kind.create(function.parameters()))
                .toList());
    this.accumulators = layout.newAccumulators();
    this.sets = sets;
    accumulators.forEach(accumulator -> accumulator.grow(IntMath.ceilingPowerOfTwo(sets)));
  }

  /** Adds row {@code i} of the arguments to set {@code targets[i]}. */
  public void add(int[] targets, Batch arguments) {
    for (Accumulator accumulator : accumulators) {
      accumulator.add(targets, arguments.columns(), arguments.size());
    }
  }

  /**
   * Adds the rows from {@code starts[i]} to before {@code ends[i]} to set {@code i}, if the
   * function only counts and sums, and says whether it did.
   */
  public boolean tryAddRanges(int[] starts, int[] ends, int count, List<Vector> arguments) {
    RangeSums sums = new RangeSums(starts, ends, count);
    List<Vector> state = new ArrayList<>();
    for (Accumulator accumulator : accumulators) {
      Vector part = sums.stateFor(accumulator, arguments);
      if (part == null) {
        return false;
      }
      state.add(part);
    }
    layout.merge(accumulators, Selections.identity(count), new Batch(state, count));
    return true;
  }

  /** Adds the other's set {@code sources[i]} to set {@code targets[i]}. */
  public void merge(int[] targets, PartialStates other, int[] sources, int count) {
    layout.merge(accumulators, targets, new Batch(other.state(sources, count), count));
  }

  /** The function's value for each set. */
  public Vector finish() {
    return formula.finisher().finish(function, state(Selections.identity(sets), sets), sets);
  }

  /** The bytes held for values of varying size. */
  public long textBytes() {
    return accumulators.stream().mapToLong(Accumulator::textBytes).sum();
  }

  private List<Vector> state(int[] selection, int count) {
    return layout.state(accumulators, selection, count, Gatherer.forColumns(layout.types().size()));
  }
}
