package io.ogive.storage.block;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Boxed rows with a column of every layout. */
public final class RandomRows {
  public static final List<Type> TYPES =
      List.of(Type.BIGINT, Type.DOUBLE, Type.decimal(38, 2), Type.VARCHAR);

  private RandomRows() {}

  /** Whether the rows have any NULL, or any number past 64 bits, varies from call to call. */
  public static List<List<@Nullable Object>> of(Random random, int count) {
    boolean nulls = random.nextBoolean();
    int bits = random.nextBoolean() ? 60 : 120;
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      BigInteger wide = new BigInteger(bits, random);
      List<@Nullable Object> row = new ArrayList<>();
      row.add(random.nextLong());
      row.add(random.nextGaussian());
      row.add(random.nextBoolean() ? wide : wide.negate());
      row.add(Integer.toString(random.nextInt(1000)).concat("é").repeat(random.nextInt(4)));
      if (nulls && random.nextBoolean()) {
        row.set(random.nextInt(row.size()), null);
      }
      rows.add(row);
    }
    return rows;
  }

  public static List<List<@Nullable Object>> boxed(Batch batch) {
    return IntStream.range(0, batch.size()).mapToObj(batch::row).toList();
  }
}
