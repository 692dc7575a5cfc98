package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.List;

/** {@code array_agg}, which keeps NULLs. */
final class ArrayAgg implements OrderedAccumulator {
  private final VectorBuilder elements;

  ArrayAgg(Type element) {
    elements = VectorBuilder.of(element);
  }

  static AggregateFunction named(String name, String description) {
    return new AggregateFunction(
        name + "([DISTINCT] value [ORDER BY key, ...])",
        description,
        (called, arguments) ->
            arguments.size() == 1
                ? new Signature(called, List.copyOf(arguments), Type.array(arguments.get(0)), true)
                    .with(Signature.Trait.SORTS)
                : null,
        new AggregateFunction.Folded(
            (function, context) -> new ArrayAgg(function.parameters().get(0))));
  }

  @Override
  public void add(List<Vector> arguments, int[] selection, int count) {
    elements.append(arguments.get(0), selection, count);
    // A builder that doubles holds up to twice its values.
    if (elements.retainedBytes() > 2L * Limits.VALUE_BYTES) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED,
          "an array is larger than the limit of " + new ByteSize(Limits.VALUE_BYTES));
    }
  }

  @Override
  public void finish(VectorBuilder results) {
    if (elements.size() == 0) {
      results.appendNull();
    } else {
      ArrayVectorBuilder arrays = (ArrayVectorBuilder) results;
      arrays.elements().append(elements.view(), 0, elements.size());
      arrays.endArray();
      elements.clear();
    }
  }
}
