package io.ogive.exec.expression;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.expression.InList;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.core.vector.VectorOperations;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.ResultBuffers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Tests for membership in a sorted list of constants. */
final class InLists {
  /** A bitmap over this many values is 8 KiB, which leaves most of the L1 cache to the data. */
  private static final int WIDEST_BITMAP = 1 << 16;

  /** Compares the value in a row with a member of the list. */
  private interface MemberOrder {
    int compare(Vector vector, int row, int member);
  }

  private InLists() {}

  /** Keeps the members of the list, or unless those are {@code wanted}, the other values. */
  static SelectionKernel test(InList list, boolean wanted, ResultBuffers buffers) {
    List<Object> values = list.values();
    return switch (list.operand().type().layout()) {
      case LONG, DOUBLE ->
          ofKeys(values.stream().mapToLong(Comparisons::key).toArray(), wanted, buffers);
      case TEXT -> search(values.size(), textOrder(values), wanted);
      case WIDE -> search(values.size(), wideOrder(values), wanted);
      case BYTES, JSONB, ARRAY, STRUCT ->
          search(values.size(), anyOrder(list.operand().type(), values), wanted);
    };
  }

  private static SelectionKernel ofKeys(long[] members, boolean wanted, ResultBuffers buffers) {
    long first = members[0];
    long span = members[members.length - 1] - first;
    int flip = wanted ? 0 : 1;
    if (span < 0 || span >= Math.max(WIDEST_BITMAP, (long) Long.SIZE * members.length)) {
      return (operands, selection, count) ->
          searchKeys(
              members,
              Comparisons.keys(operands.get(0), selection, count, buffers),
              flip,
              selection,
              count);
    }
    long[] bitmap = NullBits.allocate((int) span + 1);
    for (long member : members) {
      NullBits.set(bitmap, (int) (member - first));
    }
    return (operands, selection, count) -> {
      long[] keys = Comparisons.keys(operands.get(0), selection, count, buffers);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int row = selection[i];
        long offset = keys[row] - first;
        // All ones inside the bitmap. Outside, zero: bit 0 is read and then discarded.
        int inside = (int) (~(offset | (span - offset)) >> 63);
        int bit = (int) offset & inside;
        selection[kept] = row;
        kept += ((int) (bitmap[bit >>> 6] >>> bit) & inside & 1) ^ flip;
      }
      return kept;
    };
  }

  private static int searchKeys(long[] members, long[] keys, int flip, int[] selection, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      long key = keys[row];
      int base = 0;
      for (int size = members.length; size > 1; size -= size >>> 1) {
        int half = size >>> 1;
        base += half & (LongRange.less(key, members[base + half]) - 1);
      }
      selection[kept] = row;
      kept += (members[base] == key ? 1 : 0) ^ flip;
    }
    return kept;
  }

  private static MemberOrder textOrder(List<Object> values) {
    byte[][] members =
        values.stream().map(value -> ((String) value).getBytes(UTF_8)).toArray(byte[][]::new);
    return (vector, row, member) -> {
      TextVector text = (TextVector) vector;
      return Arrays.compareUnsigned(
          text.bytes(), text.start(row), text.end(row), members[member], 0, members[member].length);
    };
  }

  private static MemberOrder anyOrder(Type type, List<Object> values) {
    VectorBuilder builder = VectorBuilder.of(type);
    values.forEach(builder::appendValue);
    Vector members = builder.build();
    return (vector, row, member) -> VectorOperations.compareRows(vector, row, members, member);
  }

  private static MemberOrder wideOrder(List<Object> values) {
    long[] highs = values.stream().mapToLong(value -> Int128.high((BigInteger) value)).toArray();
    long[] lows = values.stream().mapToLong(value -> ((BigInteger) value).longValue()).toArray();
    return (vector, row, member) -> {
      WideVector wide = (WideVector) vector;
      return Int128.compare(wide.highAt(row), wide.low()[row], highs[member], lows[member]);
    };
  }

  private static SelectionKernel search(int members, MemberOrder order, boolean wanted) {
    return (operands, selection, count) -> {
      Vector vector = operands.get(0);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int row = selection[i];
        selection[kept] = row;
        kept += contains(members, order, vector, row) == wanted ? 1 : 0;
      }
      return kept;
    };
  }

  private static boolean contains(int members, MemberOrder order, Vector vector, int row) {
    int low = 0;
    int high = members - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int sign = order.compare(vector, row, middle);
      if (sign == 0) {
        return true;
      }
      if (sign < 0) {
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return false;
  }
}
