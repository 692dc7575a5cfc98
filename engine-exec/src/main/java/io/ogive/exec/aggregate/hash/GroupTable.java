package io.ogive.exec.aggregate.hash;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.KeyEquality;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each distinct key a dense number, and keeps the keys as columns in that order.
 *
 * <p>Keys of every shape are looked up by a {@linkplain GroupCoder code} alone. Where codes are
 * hashes, the batch is then compared with the groups found, a column at a time, and the rare row
 * that met another key's code tries again with the next code of a fixed sequence.
 */
final class GroupTable implements AutoCloseable {
  /** Odd, so that the sequence of codes never repeats, and far from any packed key. */
  private static final long NEXT_CODE = 0x9E3779B97F4A7C15L;

  private final List<VectorBuilder> columns;
  private final GroupCoder coder = new GroupCoder();
  private final GroupIndex index = new GroupIndex();
  private final DirectIndex direct;
  private final KeyRunLookup repeated;
  private final OperatorContext context;
  private @Nullable TextNumbers textNumbers;
  private boolean collided;

  /** Whether each row becomes a group, without a lookup. */
  private boolean apart;

  private int[] selection = {};
  private int[] candidates = {};
  private boolean[] different = {};

  GroupTable(List<Type> keyTypes, OperatorContext context) {
    this.columns = keyTypes.stream().map(VectorBuilder::of).toList();
    this.context = context;
    this.direct = new DirectIndex(keyTypes.size(), context);
    this.repeated = new KeyRunLookup(keyTypes.size());
  }

  /** Without the bytes of text. */
  static int bytesPerGroup(List<Type> keyTypes) {
    return GroupIndex.BYTES_PER_GROUP
        + keyTypes.stream().mapToInt(type -> Math.max(Long.BYTES, type.layout().rowBytes())).sum();
  }

  /** With no key columns there is always one group. */
  int size() {
    return columns.isEmpty() ? 1 : columns.get(0).size();
  }

  /** Makes a group of every row from now on. The table is empty, and has not grown. */
  void keepApart() {
    apart = true;
  }

  boolean isApart() {
    return apart;
  }

  /**
   * Whether a lookup is quick however many groups there are, or needs what this table has learnt.
   */
  boolean hasShortcut() {
    return index.ascending() || direct.isInUse() || textNumbers != null;
  }

  long textBytes() {
    long bytes = textNumbers == null ? 0 : textNumbers.bytes();
    for (VectorBuilder column : columns) {
      bytes += column.variableBytes();
    }
    return bytes;
  }

  /** The keys of all groups, valid until one is added. */
  Batch keys() {
    return new Batch(columns.stream().map(VectorBuilder::view).toList(), size());
  }

  /** The keys of all groups, if they are integers of one column and have only ever ascended. */
  long @Nullable [] ascendingKeys() {
    return columns.size() == 1 && index.size() > 0 && index.ascending() && coder.exact()
        ? ((LongVector) columns.get(0).view()).values()
        : null;
  }

  /** The index, if its codes are the hashes of the keys. */
  @Nullable GroupIndex hashes() {
    return coder.hashesAll() && !collided && textNumbers == null ? index : null;
  }

  /** The capacity is a power of two. */
  void grow(int capacity) {
    if (!apart) {
      index.grow(capacity);
    }
    columns.forEach(column -> column.ensureCapacity(capacity));
  }

  /** Writes each row's group, or {@link GroupIndex#ABSENT}. */
  void find(Batch keys, int[] groups) {
    lookUp(keys, groups, false);
  }

  /** Writes each row's group. There must be capacity for all rows to be new. */
  void findOrAdd(Batch keys, int[] groups) {
    if (!apart) {
      lookUp(keys, groups, true);
      return;
    }
    int first = size();
    for (int row = 0; row < keys.size(); row++) {
      groups[row] = first + row;
    }
    for (int column = 0; column < columns.size(); column++) {
      columns.get(column).append(keys.column(column), 0, keys.size());
    }
  }

  private void lookUp(Batch keys, int[] groups, boolean add) {
    if (!coder.hasBegun() && textNumbers == null) {
      textNumbers = TextNumbers.suiting(keys, context);
    }
    if (columns.isEmpty()) {
      Arrays.fill(groups, 0, keys.size(), 0);
    } else if (index.ascending() && index.size() > Batch.MAX_ROWS) {
      // This many keys in order are no accident, and need no cache.
      lookUpByCode(keys, groups, add);
    } else {
      direct.lookUp(keys, groups, (unknown, found) -> lookUpUncached(unknown, found, add));
    }
  }

  private void lookUpUncached(Batch keys, int[] groups, boolean add) {
    if (coder.exact() || keys.size() == 0) {
      lookUpByCode(keys, groups, add);
    } else {
      repeated.lookUp(keys, groups, (firsts, found) -> lookUpByCode(firsts, found, add));
    }
  }

  private void lookUpByCode(Batch keys, int[] groups, boolean add) {
    if (selection.length < keys.size()) {
      selection = new int[keys.size()];
      candidates = new int[keys.size()];
      different = new boolean[keys.size()];
    }
    long[] codes = coder.encode(textNumbers == null ? keys : textNumbers.replace(keys, add));
    int[] rows = Selections.identity(keys.size());
    int collisions = probe(keys, codes, groups, add);
    for (long attempt = 1; collisions > 0; attempt++) {
      collided = true;
      int[] retried = new int[collisions];
      long[] nextCodes = new long[collisions];
      for (int i = 0; i < collisions; i++) {
        retried[i] = rows[selection[i]];
        nextCodes[i] = codes[retried[i]] + attempt * NEXT_CODE;
      }
      rows = retried;
      int[] found = new int[collisions];
      Batch retriedKeys =
          Gatherer.gather(Gatherer.forColumns(columns.size()), keys, rows, collisions);
      collisions = probe(retriedKeys, nextCodes, found, add);
      for (int i = 0; i < rows.length; i++) {
        groups[rows[i]] = found[i];
      }
    }
  }

  /** Selects the rows that were given the group of another key, and returns their number. */
  private int probe(Batch keys, long[] codes, int[] groups, boolean add) {
    int rows = keys.size();
    int added = 0;
    if (add) {
      added = index.findOrAdd(codes, rows, groups, selection);
      for (int column = 0; column < columns.size(); column++) {
        columns.get(column).append(keys.column(column), selection, added);
      }
    } else {
      index.find(codes, rows, groups);
    }
    return coder.exact() ? 0 : selectMistaken(keys, groups, added);
  }

  /** Compares rows with their groups, but for the first of {@code selection}, which made theirs. */
  private int selectMistaken(Batch keys, int[] groups, int founders) {
    Arrays.fill(different, 0, keys.size(), false);
    for (int i = 0; i < founders; i++) {
      different[selection[i]] = true;
    }
    int count = 0;
    for (int row = 0; row < keys.size(); row++) {
      selection[count] = row;
      candidates[count] = groups[row];
      count += different[row] || groups[row] == GroupIndex.ABSENT ? 0 : 1;
    }
    Arrays.fill(different, 0, count, false);
    KeyEquality.markDifferent(keys, selection, keys(), candidates, count, different);
    int mistaken = 0;
    for (int i = 0; i < count; i++) {
      selection[mistaken] = selection[i];
      mistaken += different[i] ? 1 : 0;
    }
    return mistaken;
  }

  @Override
  public void close() {
    direct.close();
    if (textNumbers != null) {
      textNumbers.close();
    }
  }
}
