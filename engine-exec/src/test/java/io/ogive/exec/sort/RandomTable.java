package io.ogive.exec.sort;

import com.google.common.collect.Lists;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Sort;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import io.ogive.exec.pipeline.TestQuery;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Seeded rows of every layout, in the shapes that take different paths through the operators. */
public record RandomTable(List<Column> columns, List<List<Object>> rows, List<Batch> batches) {
  public static final Type WIDE = Type.decimal(38, 2);
  public static final List<Type> TYPES =
      List.of(Type.BIGINT, Type.BIGINT, Type.DOUBLE, WIDE, Type.VARCHAR);

  private static final List<Double> ODD_DOUBLES =
      List.of(
          0.0,
          -0.0,
          Double.NaN,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.MIN_VALUE);
  private static final List<String> TEXT_PIECES =
      List.of("", "\0", "a", "é", "\uFFFD", "😀", "1234567", "a long shared prefix");

  public static RandomTable of(List<Type> types, int size, Random random) {
    List<IntFunction<Object>> generators =
        types.stream().map(type -> generator(type, size, random)).toList();
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int row = i;
      rows.add(generators.stream().map(generator -> generator.apply(row)).toList());
    }
    return of(types, rows, random);
  }

  public static RandomTable of(List<Type> types, List<List<Object>> rows, Random random) {
    List<Column> columns =
        IntStream.range(0, types.size())
            .mapToObj(i -> new Column(i, "c" + i, types.get(i)))
            .toList();
    List<Batch> batches = new ArrayList<>();
    // The batches of a stretch share their dictionaries, as those of a stored chunk do.
    for (List<List<Object>> stretch : Lists.partition(rows, 3 * Batch.MAX_ROWS)) {
      boolean dictionary = random.nextInt(4) > 0;
      List<Vector> vectors =
          Batch.ofRows(types, stretch).columns().stream()
              .map(vector -> disguise(vector, stretch.size(), dictionary, random))
              .toList();
      for (int from = 0, to; from < stretch.size(); from = to) {
        to =
            Math.min(
                stretch.size(),
                from
                    + (random.nextBoolean() ? Batch.MAX_ROWS : 1 + random.nextInt(Batch.MAX_ROWS)));
        batches.add(
            Gatherer.gather(
                Gatherer.forColumns(types.size()),
                new Batch(vectors, stretch.size()),
                IntStream.range(from, to).toArray(),
                to - from));
      }
    }
    return new RandomTable(columns, rows, batches);
  }

  public Stage stage() {
    return new BatchesStage(batches);
  }

  /** The rows, until the operator has spilled. Then the query fails with the message "stopped". */
  public Stage stageCancelledBySpill(TestQuery query, OperatorContext context) {
    return new StreamingStage(stage()) {
      @Override
      public Operator newWorker(int worker) {
        return new StreamingOperator(input.newWorker(worker)) {
          @Override
          public Batch next() {
            if (context.metrics().rowsSpilled() > 0) {
              query.cancellation().cancel(new IllegalStateException("stopped"));
            }
            return input.next();
          }
        };
      }
    };
  }

  /** A node that runs the operation over this table. */
  public PlanNode node(Operation operation, List<Column> outputs) {
    Estimate estimate = Estimate.ofRows(rows.size());
    PlanNode input = new PlanNode(new Sort(List.of()), List.of(), columns, estimate);
    return new PlanNode(operation, List.of(input), outputs, estimate);
  }

  public static TestQuery query(int workers, long memoryLimit) {
    return new TestQuery(workers, memoryLimit, new KernelCompiler(BuiltInFunctions.newRegistry()));
  }

  /** The order of boxed rows, straight from its definition. */
  public static Comparator<List<Object>> comparator(List<SortKey> keys) {
    Comparator<List<Object>> order = (unusedLeft, unusedRight) -> 0;
    for (SortKey key : keys) {
      Comparator<Object> ascending = Values::compare;
      Comparator<Object> values = key.descending() ? ascending.reversed() : ascending;
      order =
          order.thenComparing(
              row -> row.get(key.column().id()),
              key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    }
    return order;
  }

  /** Some values of a row, in a form whose Java equality is SQL's. */
  public static List<Object> key(List<Object> row, List<Column> columns) {
    return columns.stream().map(column -> canonical(row.get(column.id()))).toList();
  }

  public static Object canonical(Object value) {
    return value instanceof Double number ? (Object) (number + 0.0) : value;
  }

  /** Puts arbitrary values under NULLs, and perhaps turns text into dictionary codes. */
  private static Vector disguise(Vector vector, int rows, boolean dictionary, Random random) {
    if (vector instanceof TextVector text && dictionary) {
      Map<String, Integer> entries = new LinkedHashMap<>(Map.of("unused", 0));
      int[] codes = new int[rows];
      for (int row = 0; row < rows; row++) {
        codes[row] =
            text.isNull(row)
                ? random.nextInt(entries.size())
                : entries.computeIfAbsent(text.get(row), unused -> entries.size());
      }
      TextVectorBuilder builder = new TextVectorBuilder();
      entries.keySet().forEach(builder::appendValue);
      return new TextVector(builder.build().entries(), codes, text.nulls());
    }
    for (int row = 0; row < rows; row++) {
      if (vector.isNull(row) && vector instanceof LongVector longs) {
        longs.values()[row] = random.nextLong();
      } else if (vector.isNull(row) && vector instanceof DoubleVector doubles) {
        doubles.values()[row] = random.nextDouble();
      } else if (vector.isNull(row) && vector instanceof WideVector wide) {
        wide.low()[row] = random.nextLong();
      }
    }
    return vector;
  }

  private static IntFunction<Object> generator(Type type, int size, Random random) {
    int distinct = List.of(1, 3, 40, 1 + size / 4, 1 + 2 * size).get(random.nextInt(5));
    double nullShare = List.of(0.0, 0.0, 0.0, 0.0002, 0.2, 0.95).get(random.nextInt(6));
    boolean ascending = random.nextInt(3) == 0;
    int shape = random.nextInt(4);
    return row -> {
      long number = ascending ? (long) row * distinct / size : random.nextInt(distinct);
      return random.nextDouble() < nullShare ? null : value(type, shape, number);
    };
  }

  private static Object value(Type type, int shape, long number) {
    if (type.equals(Type.BOOLEAN)) {
      return number % 2;
    }
    long shaped =
        switch (shape) {
          case 0 -> number;
          case 1 -> 7 * number - 20;
          case 2 -> number % 2 == 0 ? Long.MAX_VALUE - number / 2 : Long.MIN_VALUE + number / 2;
          default -> 4096 * number * number * number;
        };
    return switch (type.layout()) {
      case LONG -> shaped;
      case BYTES, JSONB, ARRAY, STRUCT -> throw new IllegalArgumentException("no random " + type);
      // Quarters add up exactly, so sums do not depend on the order of the rows.
      case DOUBLE ->
          shape == 2 && number < ODD_DOUBLES.size()
              ? ODD_DOUBLES.get((int) number)
              : (double) (number - 2) / 4;
      case WIDE ->
          BigInteger.valueOf(shaped)
              .shiftLeft(shape == 0 ? 0 : (int) (number % 3) * 20)
              .add(BigInteger.valueOf(number % 5));
      case TEXT -> shape == 0 ? "key" + number : text(number);
    };
  }

  private static String text(long number) {
    StringBuilder text = new StringBuilder();
    for (long rest = number; rest > 0; rest /= TEXT_PIECES.size()) {
      text.append(TEXT_PIECES.get((int) (rest % TEXT_PIECES.size())));
    }
    return text.toString();
  }
}
