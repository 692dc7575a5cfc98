package io.ogive.exec.aggregate;

import io.ogive.core.expression.Signature;
import io.ogive.core.statistics.DistinctSketch;
import io.ogive.core.type.Type;
import io.ogive.core.vector.BytesVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link DistinctSketch} for each group that has a value. */
final class DistinctSketches implements Accumulator {
  static final AggregateFormula COUNT =
      new AggregateFormula(List.of(AccumulatorKind.SKETCH), DistinctSketches::count);

  private @Nullable DistinctSketch[] sketches = {};
  private long[] hashes = {};
  private long bytes;

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.BYTEA);
  }

  @Override
  public int bytesPerGroup() {
    return Long.BYTES;
  }

  @Override
  public long textBytes() {
    return bytes;
  }

  @Override
  public void grow(int capacity) {
    sketches = Arrays.copyOf(sketches, capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    Vector values = arguments.get(0);
    if (hashes.length < rows) {
      hashes = new long[rows];
    }
    values.operations().hash(values, rows, hashes);
    long[] nulls = values.nulls();
    for (int i = 0; i < rows; i++) {
      if (!NullBits.get(nulls, i)) {
        DistinctSketch sketch = sketchOf(groups[i]);
        bytes -= sketch.retainedBytes();
        sketch.add(hashes[i]);
        bytes += sketch.retainedBytes();
      }
    }
  }

  private DistinctSketch sketchOf(int group) {
    DistinctSketch sketch = sketches[group];
    if (sketch == null) {
      sketch = new DistinctSketch();
      sketches[group] = sketch;
      bytes += sketch.retainedBytes();
    }
    return sketch;
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    TextVector written = ((BytesVector) state.get(0)).raw();
    for (int i = 0; i < rows; i++) {
      if (!written.isNull(i)) {
        DistinctSketch sketch = sketchOf(groups[i]);
        bytes -= sketch.retainedBytes();
        sketch.merge(written.bytes(), written.start(i), written.end(i));
        bytes += sketch.retainedBytes();
      }
    }
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    TextVectorBuilder written = new TextVectorBuilder();
    for (int i = 0; i < count; i++) {
      DistinctSketch sketch = sketches[groups[i]];
      if (sketch == null) {
        written.appendNull();
      } else {
        byte[] form = sketch.write();
        written.appendBytes(form, 0, form.length);
      }
    }
    return List.of(new BytesVector(written.view()));
  }

  private static Vector count(Signature function, List<Vector> state, int groups) {
    TextVector written = ((BytesVector) state.get(0)).raw();
    long[] counts = new long[groups];
    for (int i = 0; i < groups; i++) {
      if (!written.isNull(i)) {
        counts[i] = DistinctSketch.count(written.bytes(), written.start(i), written.end(i));
      }
    }
    return new LongVector(counts, null);
  }
}
