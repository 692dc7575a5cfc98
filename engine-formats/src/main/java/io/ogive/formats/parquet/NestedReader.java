package io.ogive.formats.parquet;

import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.StructVector;
import io.ogive.core.vector.Vector;
import io.ogive.formats.compression.MalformedData;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assembles the arrays and structs of one column from the levels of its leaves. */
final class NestedReader implements FieldReader {
  private final ParquetFile file;
  private final ParquetField.Nested column;
  private final List<LeafRows> leaves;
  private int rowGroup;

  NestedReader(ParquetFile file, ParquetField.Nested column, List<LeafRows> leaves) {
    this.file = file;
    this.column = column;
    this.leaves = leaves;
  }

  @Override
  public void start(int group) {
    rowGroup = group;
    long rows = file.footer().getRow_groups().get(group).getNum_rows();
    leaves.forEach(leaf -> leaf.start(group, rows));
  }

  @Override
  public int available() {
    try {
      return leaves.stream().mapToInt(LeafRows::fill).min().orElseThrow();
    } catch (MalformedData damage) {
      throw file.locate(damage, rowGroup, column);
    }
  }

  @Override
  public Vector read(int rows) {
    try {
      return assemble(column, leaves.iterator(), rows).vector();
    } catch (MalformedData damage) {
      throw file.locate(damage, rowGroup, column);
    }
  }

  private static Entries assemble(ParquetField.Typed field, Iterator<LeafRows> next, int rows) {
    if (!(field instanceof ParquetField.Nested nested)) {
      return next.next().take(rows);
    }
    List<Entries> parts = new ArrayList<>();
    for (ParquetField.Typed part : nested.parts()) {
      parts.add(assemble(part, next, rows));
    }
    return nested.type().kind() == TypeKind.ARRAY
        ? arrays(nested.levels(), parts.get(0))
        : structs(nested.levels(), parts);
  }

  private static Entries arrays(Levels levels, Entries elements) {
    byte[] repetitions = elements.repetitions();
    byte[] definitions = elements.definitions();
    Levels inner = levels.repeated();
    int rows = 0;
    for (int at = 0; at < elements.count(); at++) {
      rows += levels.beginsRow(repetitions[at], definitions[at]) ? 1 : 0;
    }
    int[] starts = new int[Math.max(1, rows)];
    int[] ends = new int[starts.length];
    for (int at = 0, row = -1, element = 0; at < elements.count(); at++) {
      if (levels.beginsRow(repetitions[at], definitions[at])) {
        starts[++row] = element;
        ends[row] = element;
      } else if (repetitions[at] == inner.repetition()) {
        MalformedData.check(
            Math.min(definitions[at - 1], definitions[at]) >= inner.listed(),
            "a list that is empty or NULL goes on");
      }
      if (inner.beginsRow(repetitions[at], definitions[at])) {
        ends[row] = ++element;
      }
    }
    return elements.with(
        new ArrayVector(starts, ends, elements.vector(), nulls(levels, elements, rows)), rows);
  }

  private static Entries structs(Levels levels, List<Entries> fields) {
    Entries first = fields.get(0);
    for (Entries other : fields.subList(1, fields.size())) {
      MalformedData.check(agree(levels, first, other), "the fields of a struct disagree");
    }
    List<Vector> vectors = fields.stream().map(Entries::vector).toList();
    return first.with(new StructVector(vectors, nulls(levels, first, first.size())), first.size());
  }

  /** Whether two fields say the same of their struct, and of all that is around it. */
  private static boolean agree(Levels struct, Entries left, Entries right) {
    for (int i = 0, j = 0; ; i++, j++) {
      i = skipInner(struct, left, i);
      j = skipInner(struct, right, j);
      if (i == left.count() || j == right.count()) {
        return i == left.count() && j == right.count();
      }
      if (left.repetitions()[i] != right.repetitions()[j]
          || Math.min(left.definitions()[i], struct.defined())
              != Math.min(right.definitions()[j], struct.defined())) {
        return false;
      }
    }
  }

  /** Passes the entries that continue a list within the struct. */
  private static int skipInner(Levels struct, Entries entries, int from) {
    int at = from;
    while (at < entries.count() && entries.repetitions()[at] > struct.repetition()) {
      at++;
    }
    return at;
  }

  private static long @Nullable [] nulls(Levels levels, Entries entries, int rows) {
    long[] nulls = null;
    for (int at = 0, row = 0; at < entries.count(); at++) {
      int definition = entries.definitions()[at];
      if (levels.beginsRow(entries.repetitions()[at], definition)) {
        if (definition < levels.defined()) {
          nulls = nulls == null ? NullBits.allocate(rows) : nulls;
          NullBits.set(nulls, row);
        }
        row++;
      }
    }
    return nulls;
  }

  @Override
  public void close() {
    leaves.forEach(LeafRows::close);
  }
}
