package io.ogive.exec.expression;

import io.ogive.core.vector.Vector;
import java.util.List;

/**
 * A loop that narrows a selection, in place and never empty at first, by the values of operands.
 */
interface SelectionKernel {
  int select(List<Vector> operands, int[] selection, int count);
}
