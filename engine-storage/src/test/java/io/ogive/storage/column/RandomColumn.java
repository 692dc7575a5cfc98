package io.ogive.storage.column;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Columns of boxed values, in the shapes that lead to each encoding. */
final class RandomColumn {
  static final List<Type> TYPES =
      List.of(Type.BIGINT, Type.DOUBLE, Type.decimal(38, 0), Type.VARCHAR);

  private static final double[] ODD_DOUBLES = {
    0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.MIN_VALUE
  };
  private static final String[] WORDS = {
    "ogive", "bucket", "the ", "naïve ", "頁", "😀", "\0", " ", "cumulative "
  };

  private RandomColumn() {}

  /** Stretches of values, each with its own range, run length and share of NULLs. */
  static List<Object> of(Type type, int rows, Random random) {
    List<Object> values = new ArrayList<>();
    while (values.size() < rows) {
      int bits =
          random.nextInt(3) == 0
              ? 8 * random.nextInt(9)
              : random.nextInt(random.nextBoolean() ? 17 : 65);
      long base = random.nextBoolean() ? random.nextLong() : random.nextInt(100) - 50;
      int longestRun = random.nextInt(4) == 0 ? 20 << random.nextInt(4) : 1;
      double nulls = new double[] {0, 0, 0, 0.01, 0.6, 1}[random.nextInt(6)];
      int style = random.nextInt(3);
      long step = random.nextInt(5) == 0 ? random.nextLong() >> random.nextInt(64) : 0;
      long unit = new long[] {1, 1, 1, 1, 1000, 1_000_000}[random.nextInt(6)];
      int end = Math.min(rows, values.size() + 1 + random.nextInt(6 * Batch.MAX_ROWS));
      while (values.size() < end) {
        long number = base + (bits == 0 ? 0 : random.nextLong() >>> (64 - bits));
        Object value =
            random.nextDouble() < nulls
                ? null
                : value(type, (number + step * values.size()) * unit, style);
        values.addAll(
            Collections.nCopies(
                Math.min(end - values.size(), 1 + random.nextInt(longestRun)), value));
      }
    }
    return values;
  }

  private static Object value(Type type, long number, int style) {
    return switch (type.layout()) {
      case BYTES, JSONB, ARRAY, STRUCT -> throw new IllegalArgumentException("no random " + type);
      case LONG -> number;
      case DOUBLE ->
          style == 0
              ? ODD_DOUBLES[Math.floorMod(number, ODD_DOUBLES.length)]
              : number / (style == 1 ? 4.0 : 100.0);
      case WIDE -> BigInteger.valueOf(number).shiftLeft(30 * style);
      case TEXT -> style == 0 ? Long.toString(number, 36) : sentence(new Random(number));
    };
  }

  private static int words(Random random) {
    int draw = random.nextInt(2000);
    return draw == 0 ? 4000 : draw < 10 ? 0 : 8 + random.nextInt(8);
  }

  static String sentence(Random random) {
    StringBuilder text = new StringBuilder();
    for (int word = words(random); word > 0; word--) {
      text.append(
          random.nextInt(40) == 0
              ? Character.toString(random.nextInt(0x3000))
              : WORDS[random.nextInt(WORDS.length)]);
    }
    return text.toString();
  }
}
