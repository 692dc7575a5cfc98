package io.ogive.exec.function.text;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.UUID;

/** Functions that make UUIDs. */
public final class UuidFunctions {
  private UuidFunctions() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        ScalarFunction.of(
                "gen_random_uuid",
                "gen_random_uuid()",
                "A random UUID of version 4. It ignores random_seed, so that keys never repeat.",
                TypeRule.returning(Type.UUID),
                call -> UuidFunctions::random)
            .notDeterministic());
  }

  private static Vector random(Arguments arguments, ResultBuffers buffers) {
    long[] high = buffers.highs(arguments.rows());
    long[] low = buffers.longs(arguments.rows());
    for (int row = 0; row < arguments.rows(); row++) {
      UUID value = UUID.randomUUID();
      // The layout holds an unsigned number with its top bit inverted.
      high[row] = value.getMostSignificantBits() ^ Long.MIN_VALUE;
      low[row] = value.getLeastSignificantBits();
    }
    return new WideVector(low, high, null);
  }
}
