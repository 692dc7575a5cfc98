package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * The least or greatest text. All values lie in one array. One that outgrows its place moves to the
 * end, and the gaps are closed when the array is full.
 */
final class TextMinMax implements Accumulator {
  private static final int ABSENT = -1;

  /** The longest array that every JVM allocates. */
  private static final int MOST_BYTES = Integer.MAX_VALUE - 8;

  private final int direction;
  private int[] starts = {};
  private int[] lengths = {};
  private byte[] text = {};
  private int used;

  TextMinMax(boolean greatest) {
    this.direction = greatest ? 1 : -1;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.VARCHAR);
  }

  @Override
  public int bytesPerGroup() {
    return 2 * Integer.BYTES;
  }

  @Override
  public long textBytes() {
    return text.length;
  }

  @Override
  public void grow(int capacity) {
    int before = lengths.length;
    starts = Arrays.copyOf(starts, capacity);
    lengths = Arrays.copyOf(lengths, capacity);
    Arrays.fill(lengths, before, capacity, ABSENT);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    TextVector values = (TextVector) arguments.get(0);
    byte[] bytes = values.bytes();
    for (int i = 0; i < rows; i++) {
      if (!values.isNull(i) && beats(bytes, values.start(i), values.end(i), groups[i])) {
        put(groups[i], bytes, values.start(i), values.end(i) - values.start(i));
      }
    }
  }

  private boolean beats(byte[] bytes, int start, int end, int group) {
    int at = starts[group];
    return lengths[group] == ABSENT
        || direction * Arrays.compareUnsigned(bytes, start, end, text, at, at + lengths[group]) > 0;
  }

  private void put(int group, byte[] bytes, int start, int length) {
    if (length > lengths[group]) {
      lengths[group] = ABSENT;
      if (length > text.length - used) {
        compact(length);
      }
      starts[group] = used;
      used += length;
    }
    System.arraycopy(bytes, start, text, starts[group], length);
    lengths[group] = length;
  }

  /** Leaves enough free to pay for the next compaction, which visits every group and byte. */
  private void compact(int extra) {
    long needed = extra;
    for (int length : lengths) {
      needed += Math.max(0, length);
    }
    if (needed > MOST_BYTES) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED, "the values of one aggregate hold over 2 GiB of text");
    }
    byte[] compacted = new byte[(int) Math.min(MOST_BYTES, 2 * needed + lengths.length)];
    used = 0;
    for (int group = 0; group < lengths.length; group++) {
      if (lengths[group] != ABSENT) {
        System.arraycopy(text, starts[group], compacted, used, lengths[group]);
        starts[group] = used;
        used += lengths[group];
      }
    }
    text = compacted;
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    add(groups, state, rows);
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    TextVectorBuilder values = new TextVectorBuilder();
    values.ensureCapacity(count);
    for (int i = 0; i < count; i++) {
      int group = groups[i];
      if (lengths[group] == ABSENT) {
        values.appendNull();
      } else {
        values.appendBytes(text, starts[group], starts[group] + lengths[group]);
      }
    }
    return List.of(values.view());
  }
}
