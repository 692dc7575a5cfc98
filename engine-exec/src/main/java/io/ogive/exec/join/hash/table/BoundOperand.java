package io.ogive.exec.join.hash.table;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes one side of a range join's bound. It runs on rows that an earlier condition might have
 * kept from it, so a bad value is no error here: the bound then goes unused, and the join's
 * condition decides.
 */
final class BoundOperand {
  /** The class of SQLSTATE for errors that depend on a value. */
  private static final String DATA_EXCEPTION = "22";

  private final Expression operand;
  private final Evaluator evaluator;

  BoundOperand(Expression operand, List<Column> layout, OperatorContext context) {
    this.operand = operand;
    this.evaluator = context.compile(operand, layout);
  }

  /** Valid until the next call. Null if some row fails. */
  @Nullable Vector of(Batch rows) {
    try {
      return evaluator.evaluate(rows);
    } catch (OgiveException failure) {
      if (failure.code().sqlState().startsWith(DATA_EXCEPTION)) {
        return null;
      }
      throw failure;
    }
  }

  /** The values of all chunks in turn. Null if some row fails. */
  @Nullable Vector ofAll(BuildRows rows) {
    VectorBuilder all = VectorBuilder.of(operand.type());
    all.ensureCapacity(rows.size());
    for (Batch chunk : rows.chunks()) {
      Vector values = of(chunk);
      if (values == null) {
        return null;
      }
      all.append(values, 0, chunk.size());
    }
    return all.view();
  }
}
