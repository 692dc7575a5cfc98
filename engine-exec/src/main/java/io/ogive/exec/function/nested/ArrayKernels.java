package io.ogive.exec.function.nested;

import com.google.common.primitives.Longs;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.ArrayVectorBuilder;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.core.vector.VectorOperations;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
import java.util.Arrays;

/** The functions of arrays that work on their vectors. */
final class ArrayKernels {
  private ArrayKernels() {}

  /** The array of the arguments. */
  static Kernel construct(Type element) {
    ArrayVectorBuilder result = new ArrayVectorBuilder(element);
    return (arguments, buffers) -> {
      result.clear();
      for (int row = 0; row < arguments.rows(); row++) {
        for (int i = 0; i < arguments.count(); i++) {
          result.elements().append(arguments.vectors().get(i), row, 1);
        }
        result.endArray();
      }
      return result.view();
    };
  }

  static Kernel subscript(Type element) {
    ArrayElements elements = new ArrayElements(element);
    return (arguments, buffers) ->
        elements.at(
            arrays(arguments, 0),
            Selections.identity(arguments.rows()),
            arguments.longs(1),
            arguments.nulls(),
            arguments.rows());
  }

  /** From one position to another, both included, as far as the array has them. */
  static Vector slice(Arguments arguments, ResultBuffers buffers) {
    ArrayVector arrays = arrays(arguments, 0);
    int[] starts = buffers.ints(arguments.rows());
    int[] ends = buffers.part(0).ints(arguments.rows());
    for (int row = 0; row < arguments.rows(); row++) {
      long from = Longs.constrainToRange(arguments.longs(1)[row], 1, arrays.length(row) + 1L) - 1;
      starts[row] = arrays.starts()[row] + (int) from;
      ends[row] =
          arrays.starts()[row]
              + (int) Longs.constrainToRange(arguments.longs(2)[row], from, arrays.length(row));
    }
    return new ArrayVector(starts, ends, arrays.elements(), arguments.nulls());
  }

  /** Each row's innermost elements, as one dimension. */
  static Kernel flatten(Type array) {
    if (NestedRules.dimensions(array) == 1) {
      return (arguments, buffers) -> arguments.vectors().get(0);
    }
    ArrayVectorBuilder result = new ArrayVectorBuilder(NestedRules.leaf(array));
    return (arguments, buffers) -> {
      result.clear();
      for (int row = 0; row < arguments.rows(); row++) {
        appendLeaves(arrays(arguments, 0), row, result.elements());
        result.endArray();
      }
      return result.view().withNulls(arguments.nulls());
    };
  }

  private static void appendLeaves(ArrayVector arrays, int row, VectorBuilder leaves) {
    int start = arrays.starts()[row];
    if (arrays.elements() instanceof ArrayVector inner) {
      for (int i = 0; i < arrays.length(row); i++) {
        appendLeaves(inner, start + i, leaves);
      }
    } else if (arrays.length(row) > 0) {
      leaves.append(arrays.elements(), start, arrays.length(row));
    }
  }

  static long cardinality(ArrayVector arrays, int row) {
    if (!(arrays.elements() instanceof ArrayVector inner)) {
      return arrays.length(row);
    }
    long count = 0;
    for (int i = 0; i < arrays.length(row); i++) {
      count += cardinality(inner, arrays.starts()[row] + i);
    }
    return count;
  }

  /** Whether an innermost element of an array equals a value, which is not NULL. */
  static boolean holds(ArrayVector arrays, int row, Vector values, int valueRow) {
    Vector elements = arrays.elements();
    int start = arrays.starts()[row];
    for (int at = start; at < start + arrays.length(row); at++) {
      if ((elements instanceof ArrayVector inner && !(values instanceof ArrayVector))
          ? holds(inner, at, values, valueRow)
          : !elements.isNull(at)
              && VectorOperations.compareRows(elements, at, values, valueRow) == 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether one array holds all of another's innermost elements or, unless {@code all}, any. */
  static boolean holdsElements(
      ArrayVector holder, int row, ArrayVector sought, int soughtRow, boolean all) {
    Vector elements = sought.elements();
    int start = sought.starts()[soughtRow];
    for (int at = start; at < start + sought.length(soughtRow); at++) {
      boolean held =
          elements instanceof ArrayVector inner
              ? holdsElements(holder, row, inner, at, all)
              : !elements.isNull(at) && holds(holder, row, elements, at);
      if (held != all) {
        return held;
      }
    }
    return all;
  }

  /** The pieces of text between delimiters, or its characters if the delimiter is NULL. */
  static Kernel split() {
    ArrayVectorBuilder result = new ArrayVectorBuilder(Type.VARCHAR);
    return (arguments, buffers) -> {
      result.clear();
      TextVector text = arguments.text(0);
      TextVector delimiters = arguments.text(1);
      for (int row = 0; row < arguments.rows(); row++) {
        int start = text.start(row);
        int end = text.isNull(row) ? start : text.end(row);
        int width = delimiters.isNull(row) ? 0 : delimiters.end(row) - delimiters.start(row);
        int piece = start;
        for (int at = start; at < end; at++) {
          if (delimiters.isNull(row)
              ? at > start && (text.bytes()[at] & 0xC0) != 0x80
              : width > 0
                  && at >= piece
                  && at + width <= end
                  && Arrays.equals(
                      text.bytes(),
                      at,
                      at + width,
                      delimiters.bytes(),
                      delimiters.start(row),
                      delimiters.end(row))) {
            appendPiece(arguments, row, piece, at, result);
            piece = at + width;
          }
        }
        if (end > start) {
          appendPiece(arguments, row, piece, end, result);
        }
        result.endArray();
      }
      return result.view().withNulls(text.nulls());
    };
  }

  private static void appendPiece(
      Arguments arguments, int row, int start, int end, ArrayVectorBuilder result) {
    byte[] bytes = arguments.text(0).bytes();
    TextVector nullText = arguments.count() > 2 ? arguments.text(2) : null;
    if (nullText != null
        && !nullText.isNull(row)
        && Arrays.equals(
            bytes, start, end, nullText.bytes(), nullText.start(row), nullText.end(row))) {
      result.elements().appendNull();
    } else {
      ((TextVectorBuilder) result.elements()).appendBytes(bytes, start, end);
    }
  }

  static ArrayVector arrays(Arguments arguments, int index) {
    return (ArrayVector) arguments.vectors().get(index);
  }
}
