package io.ogive.exec.expression;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.ResultBuffers;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Repeats a literal. The buffers are shared with other parts, so they are filled each time. */
final class ConstantEvaluator implements Evaluator {
  private static final int[] FIRST_ENTRY = new int[Batch.MAX_ROWS];

  private final Type type;
  private final @Nullable Object value;
  private final ResultBuffers buffers;
  private @Nullable TextEntries text;
  private @Nullable Vector repeated;
  private int repeatedRows;

  ConstantEvaluator(Literal literal, ResultBuffers buffers) {
    this.type = literal.type();
    this.value = literal.value();
    this.buffers = buffers;
  }

  @Override
  public Vector evaluate(Batch input) {
    int rows = input.size();
    long[] nulls = value == null ? buffers.bits(rows, true) : null;
    return switch (type.layout()) {
      case LONG ->
          new LongVector(fill(buffers.longs(rows), rows, value == null ? 0 : (Long) value), nulls);
      case DOUBLE -> {
        double[] values = buffers.doubles(rows);
        Arrays.fill(values, 0, rows, value == null ? 0 : (Double) value);
        yield new DoubleVector(values, nulls);
      }
      case WIDE -> {
        BigInteger number = value == null ? BigInteger.ZERO : (BigInteger) value;
        long[] high =
            number.bitLength() < Long.SIZE
                ? null
                : fill(buffers.highs(rows), rows, Int128.high(number));
        yield new WideVector(fill(buffers.longs(rows), rows, number.longValue()), high, nulls);
      }
      case TEXT -> new TextVector(text(), FIRST_ENTRY, nulls);
      case BYTES, JSONB, ARRAY, STRUCT -> repeated(rows);
    };
  }

  private Vector repeated(int rows) {
    if (repeated == null || repeatedRows < rows) {
      repeatedRows = rows > 1 ? Batch.MAX_ROWS : 1;
      repeated = Gatherer.copy(VectorBuilder.single(type, value), FIRST_ENTRY, repeatedRows);
    }
    return repeated;
  }

  private TextEntries text() {
    if (text == null) {
      byte[] bytes = (value == null ? "" : (String) value).getBytes(UTF_8);
      text = new TextEntries(bytes, new int[] {0, bytes.length}, 1, true);
    }
    return text;
  }

  private static long[] fill(long[] values, int rows, long value) {
    Arrays.fill(values, 0, rows, value);
    return values;
  }
}
