package io.ogive.exec.function;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Computes a row at a time on boxed values, for the rare cases that no loop covers. NULL gives
 * NULL.
 */
public record BoxedKernel(Type result, BoxedKernel.Body body) implements Kernel {
  /** The function, given arguments none of which is NULL. */
  public interface Body {
    @Nullable Object apply(List<Object> values);
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    VectorBuilder results = VectorBuilder.of(result);
    results.ensureCapacity(arguments.rows());
    List<Object> values = new ArrayList<>(arguments.count());
    for (int row = 0; row < arguments.rows(); row++) {
      if (arguments.isNull(row)) {
        results.appendNull();
        continue;
      }
      values.clear();
      for (Vector vector : arguments.vectors()) {
        values.add(Objects.requireNonNull(vector.get(row)));
      }
      results.appendValue(body.apply(values));
    }
    return results.view();
  }
}
