package io.ogive.exec.aggregate;

import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.core.vector.BytesVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.PackedValues;
import io.ogive.core.vector.StructVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value in the row with the least or greatest key. It keeps the extreme of the packed pairs of
 * key and value, so the value settles a tie, and the answer is the same on any number of threads.
 * Only the rows whose key starts with the group's best sort word are packed.
 */
final class ArgMinMax implements Accumulator {
  static final AggregateFormula LEAST =
      new AggregateFormula(List.of(AccumulatorKind.AT_LEAST), ArgMinMax::values);
  static final AggregateFormula GREATEST =
      new AggregateFormula(List.of(AccumulatorKind.AT_GREATEST), ArgMinMax::values);

  private final TextMinMax pairs;
  private final long inversion;
  private final PackedValues packer = PackedValues.exact();
  private final TextVectorBuilder packed = new TextVectorBuilder();

  /** By group, the least word of the rows that were added. Merged states do not lower it. */
  private long[] bestWords = {};

  private int[] chosen = {};
  private long[] words = {};

  ArgMinMax(boolean greatest) {
    this.pairs = new TextMinMax(greatest);
    this.inversion = greatest ? -1 : 0;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.BYTEA);
  }

  @Override
  public int bytesPerGroup() {
    return pairs.bytesPerGroup() + Long.BYTES;
  }

  @Override
  public long textBytes() {
    return pairs.textBytes();
  }

  @Override
  public void grow(int capacity) {
    int before = bestWords.length;
    bestWords = Arrays.copyOf(bestWords, capacity);
    Arrays.fill(bestWords, before, capacity, Long.MAX_VALUE);
    pairs.grow(capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    Vector values = arguments.get(0);
    Vector keys = arguments.get(1);
    int count = selectComplete(values.nulls(), keys.nulls(), rows);
    keys.operations().sortWords(keys, 0, chosen, 0, count, inversion, words);
    for (int i = 0; i < count; i++) {
      int group = groups[chosen[i]];
      bestWords[group] = Math.min(bestWords[group], words[i]);
    }
    Vector pair = new StructVector(List.of(keys, values), null);
    packed.clear();
    for (int i = 0; i < count; i++) {
      int group = groups[chosen[i]];
      if (words[i] == bestWords[group]) {
        packer.pack(pair, chosen[i]);
        // The rows up to this one are done with, so their places can hold the candidates' groups.
        chosen[packed.size()] = group;
        packed.appendBytes(packer.bytes(), 0, packer.length());
      }
    }
    pairs.add(chosen, List.of(packed.view()), packed.size());
  }

  /** Chooses the rows in which neither argument is NULL, and counts them. */
  private int selectComplete(long @Nullable [] first, long @Nullable [] second, int rows) {
    if (chosen.length < rows) {
      chosen = new int[rows];
      words = new long[rows];
    }
    int count = 0;
    for (int row = 0; row < rows; row++) {
      chosen[count] = row;
      count += NullBits.get(first, row) || NullBits.get(second, row) ? 0 : 1;
    }
    return count;
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    pairs.add(groups, List.of(((BytesVector) state.get(0)).raw()), rows);
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return List.of(new BytesVector((TextVector) pairs.state(groups, count, buffers).get(0)));
  }

  private static Vector values(Signature function, List<Vector> state, int groups) {
    TextVector pairs = ((BytesVector) state.get(0)).raw();
    ByteBuffer source = ByteBuffer.wrap(pairs.bytes());
    VectorBuilder values = VectorBuilder.of(function.result());
    for (int i = 0; i < groups; i++) {
      if (pairs.isNull(i)) {
        values.appendNull();
      } else {
        // The value comes after the key, and that after the byte which says that the pair is there.
        PackedValues.unpack(function.parameters().get(1), source.position(pairs.start(i) + 1));
        values.appendValue(PackedValues.unpack(function.result(), source));
      }
    }
    return values.view();
  }
}
