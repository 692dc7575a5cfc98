package io.ogive.exec.function.number;

import io.ogive.core.expression.Signature;
import io.ogive.core.type.Quotients;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ResultBuffers;

/** {@code /} where at least one operand is a DECIMAL and the other may be an integer. */
record DecimalDivision(Signature signature) implements Kernel {
  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    Quotients quotients =
        new Quotients(signature.parameters().get(0).scale(), signature.parameters().get(1).scale());
    WideVector left = arguments.exact(0);
    WideVector right = arguments.exact(1);
    double[] result = buffers.doubles(arguments.rows());
    for (int row = 0; row < arguments.rows(); row++) {
      long high = right.highAt(row);
      long low = right.low()[row];
      if (arguments.isNull(row)) {
        result[row] = 0;
      } else if ((high | low) == 0) {
        throw KernelErrors.divisionByZero();
      } else {
        result[row] = quotients.nearest(left.highAt(row), left.low()[row], high, low);
      }
    }
    return new DoubleVector(result, arguments.nulls());
  }
}
