package io.ogive.exec.expression;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Scatterer;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.TextEntryWriter;
import org.jspecify.annotations.Nullable;

/** One result, put together from the values that several branches gave for their rows. */
final class BranchResults {
  private final Scatterer result;
  private final TextEntryWriter text;

  BranchResults(Type type, int size, ResultBuffers buffers) {
    this.result = new Scatterer(type, size, buffers);
    this.text = buffers.text();
  }

  /** Copies row {@code i} of the source to row {@code rows[i]}, replacing any earlier value. */
  void putValues(Vector source, int[] rows, int count) {
    result.putValues(
        source instanceof TextVector branch ? copyText(branch, count) : source, count, rows, 0);
  }

  /** Makes row {@code rows[i]} NULL for good where bit {@code i} is set. */
  void putNulls(long @Nullable [] bits, int[] rows, int count) {
    result.putNulls(bits, count, rows, 0);
  }

  Vector finish() {
    return result.finish();
  }

  /** The same text, as entries that follow those of the earlier branches. */
  private TextVector copyText(TextVector source, int count) {
    int[] codes = new int[count];
    int previous = -1;
    int code = 0;
    for (int i = 0; i < count; i++) {
      // A constant is thus copied once.
      if (source.codes()[i] != previous) {
        previous = source.codes()[i];
        text.append(source.bytes(), source.start(i), source.end(i));
        code = text.endEntry();
      }
      codes[i] = code;
    }
    return new TextVector(text.entries(), codes, null);
  }
}
