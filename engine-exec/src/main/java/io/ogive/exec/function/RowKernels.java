package io.ogive.exec.function;

import io.ogive.core.type.Type;

/** Makes kernels of code for one row, which is never given a row with a NULL argument. */
public final class RowKernels {
  /** Writes the text of one row. */
  public interface RowWriter {
    void write(Arguments arguments, int row, TextEntryWriter result);
  }

  /** Computes one row of a type that is stored as a long. */
  public interface RowToLong {
    long apply(Arguments arguments, int row);
  }

  private RowKernels() {}

  public static Kernel writing(RowWriter writer) {
    return (arguments, buffers) -> {
      TextEntryWriter result = buffers.text();
      for (int row = 0; row < arguments.rows(); row++) {
        if (!arguments.isNull(row)) {
          writer.write(arguments, row, result);
        }
        result.endEntry();
      }
      return result.vector(arguments.nulls());
    };
  }

  /** A result that the type does not allow is an error. */
  public static Kernel computing(Type type, RowToLong function) {
    TypeRange bounds = TypeRange.of(type);
    return (arguments, buffers) -> {
      long[] result = buffers.longs(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = arguments.isNull(row) ? 0 : function.apply(arguments, row);
      }
      return bounds.checked(result, arguments);
    };
  }
}
