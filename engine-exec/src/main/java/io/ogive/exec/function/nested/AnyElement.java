package io.ogive.exec.function.nested;

import static java.util.Objects.requireNonNull;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Values;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.core.vector.VectorOperations;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code value op ANY (array)}, whose third argument names the comparison. It is NULL where no
 * element compares so and some comparison is NULL.
 */
final class AnyElement implements Kernel {
  private final Comparison.Kind kind;

  /** For {@code =} and a constant array, such as a parameter's: its values in order. */
  private final @Nullable Vector members;

  private final int memberCount;
  private final boolean anyNullMember;

  AnyElement(Call call) {
    kind =
        Comparison.Kind.valueOf(
            (String) requireNonNull(((Literal) call.operands().get(2)).value()));
    if (kind == Comparison.Kind.EQUAL
        && call.operands().get(1) instanceof Literal constant
        && constant.value() instanceof NestedValue array
        && !array.items().isEmpty()) {
      VectorBuilder sorted = VectorBuilder.of(constant.type().element());
      array.items().stream()
          .filter(Objects::nonNull)
          .sorted(Values::compare)
          .forEach(sorted::appendValue);
      members = sorted.build();
      memberCount = sorted.size();
      anyNullMember = memberCount < array.items().size();
    } else {
      members = null;
      memberCount = 0;
      anyNullMember = false;
    }
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    Vector values = arguments.vectors().get(0);
    ArrayVector arrays = ArrayKernels.arrays(arguments, 1);
    long[] result = buffers.longs(arguments.rows());
    long[] unknown = buffers.part(0).bits(arguments.rows(), false);
    for (int row = 0; row < arguments.rows(); row++) {
      boolean found = false;
      boolean meetsNull = arrays.isNull(row) || (values.isNull(row) && arrays.length(row) > 0);
      if (!meetsNull && members != null) {
        found = isMember(members, values, row);
        meetsNull = anyNullMember;
      } else if (!meetsNull) {
        for (int at = arrays.starts()[row]; !found && at < arrays.ends()[row]; at++) {
          boolean isNull = arrays.elements().isNull(at);
          meetsNull |= isNull;
          found =
              !isNull
                  && kind.holds(VectorOperations.compareRows(values, row, arrays.elements(), at));
        }
      }
      result[row] = found ? 1 : 0;
      if (meetsNull && !found) {
        NullBits.set(unknown, row);
      }
    }
    return new LongVector(result, unknown);
  }

  private boolean isMember(Vector sorted, Vector values, int row) {
    int low = 0;
    int high = memberCount - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = VectorOperations.compareRows(values, row, sorted, middle);
      if (order == 0) {
        return true;
      }
      low = order > 0 ? middle + 1 : low;
      high = order > 0 ? high : middle - 1;
    }
    return false;
  }
}
