package io.ogive.exec.expression;

import io.ogive.core.expression.Expression;
import io.ogive.core.expression.InRows;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorOperations;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks rows up in a list of constant rows. One with NULLs is looked up by its other fields, in a
 * hash table that is made when those fields are first asked for.
 */
final class InRowsKernel implements Kernel {
  /** Each table is as long as the list, and there could be one for every subset of the fields. */
  private static final int MOST_TABLES = 64;

  private final Batch members;
  private final Table whole;
  private final List<Table> partial = new ArrayList<>();

  InRowsKernel(InRows list) {
    members = Batch.ofRows(list.operands().stream().map(Expression::type).toList(), list.rows());
    whole = new Table(-1L >>> (Long.SIZE - list.operands().size()));
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    List<Vector> fields = arguments.vectors();
    long[] values = buffers.longs(arguments.rows());
    long[] nulls = buffers.bits(arguments.rows(), false);
    for (int row = 0; row < arguments.rows(); row++) {
      boolean complete = !arguments.isNull(row);
      boolean found = (complete ? whole : tableFor(fields, row)).contains(fields, row);
      values[row] = found && complete ? 1 : 0;
      if (found && !complete) {
        NullBits.set(nulls, row);
      }
    }
    return new LongVector(values, arguments.nulls() == null ? null : nulls);
  }

  private Table tableFor(List<Vector> fields, int row) {
    long present = 0;
    for (int field = 0; field < fields.size(); field++) {
      present |= fields.get(field).isNull(row) ? 0 : 1L << field;
    }
    for (int i = 0; i < partial.size(); i++) {
      if (partial.get(i).key == present) {
        return partial.get(i);
      }
    }
    if (partial.size() == MOST_TABLES) {
      partial.remove(0);
    }
    Table table = new Table(present);
    partial.add(table);
    return table;
  }

  /** The members by some of their fields, with linear probing. */
  private final class Table {
    /** A bit for each of those fields. */
    private final long key;

    /** One more than a member's number, or 0. At most half are in use. */
    private final int[] slots = new int[4 * Integer.highestOneBit(members.size())];

    Table(long key) {
      this.key = key;
      for (int member = 0; member < members.size(); member++) {
        slots[slotOf(members.columns(), member)] = member + 1;
      }
    }

    boolean contains(List<Vector> fields, int row) {
      return slots[slotOf(fields, row)] != 0;
    }

    /** The slot of the member that equals the row, or else a free one. */
    private int slotOf(List<Vector> fields, int row) {
      long hash = 0;
      for (long rest = key; rest != 0; rest &= rest - 1) {
        Vector field = fields.get(Long.numberOfTrailingZeros(rest));
        hash = Hashing.combine(hash, Hashing.ofRow(field, row));
      }
      int slot = (int) hash & (slots.length - 1);
      while (slots[slot] != 0 && differs(fields, row, slots[slot] - 1)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      return slot;
    }

    private boolean differs(List<Vector> fields, int row, int member) {
      for (long rest = key; rest != 0; rest &= rest - 1) {
        int at = Long.numberOfTrailingZeros(rest);
        if (VectorOperations.compareRows(fields.get(at), row, members.column(at), member) != 0) {
          return true;
        }
      }
      return false;
    }
  }
}
