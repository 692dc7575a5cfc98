package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.PackedValues;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import java.util.List;

/** The least or greatest array, struct or binary string, kept in its packed form. */
final class CompositeMinMax implements Accumulator {
  private final Type type;
  private final TextMinMax packed;
  private final PackedValues packer = PackedValues.ordered();

  CompositeMinMax(Type type, boolean greatest) {
    this.type = type;
    this.packed = new TextMinMax(greatest);
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(type);
  }

  @Override
  public int bytesPerGroup() {
    return packed.bytesPerGroup();
  }

  @Override
  public long textBytes() {
    return packed.textBytes();
  }

  @Override
  public void grow(int capacity) {
    packed.grow(capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    packed.add(groups, List.of(packer.packAll(arguments.get(0), rows)), rows);
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    add(groups, state, rows);
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return List.of(
        PackedValues.unpackAll(
            type, (TextVector) packed.state(groups, count, buffers).get(0), count));
  }
}
