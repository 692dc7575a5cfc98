package io.ogive.core.vector;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import io.ogive.core.type.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VectorBuilderTest {
  private static final ImmutableList<Type> TYPES =
      ImmutableList.of(Type.BIGINT, Type.DOUBLE, Type.decimal(38, 0), Type.VARCHAR);

  private static List<Object> randomRow(Random random) {
    List<Object> row =
        Arrays.asList(
            random.nextLong(),
            random.nextGaussian(),
            new BigInteger(random.nextInt(120), random)
                .subtract(new BigInteger(random.nextInt(120), random)),
            "é".repeat(random.nextInt(12)) + random.nextInt(10));
    row.replaceAll(value -> random.nextInt(5) == 0 ? null : value);
    return row;
  }

  @Test
  void copiedGatheredAndHashedRowsKeepTheirValues() {
    Random random = new Random(1);
    List<List<Object>> rows = Stream.generate(() -> randomRow(random)).limit(500).toList();
    Batch source = Batch.ofRows(TYPES, rows);
    int[] selection = random.ints(700, 0, rows.size()).toArray();

    Batch gathered =
        Gatherer.gather(Gatherer.forColumns(TYPES.size()), source, selection, selection.length);
    BatchBuilder builder = new BatchBuilder(TYPES);
    builder.append(source, selection, 100);
    builder.append(gathered, 100, selection.length - 100);
    Batch copy = builder.build();

    long[] hashes = new long[copy.size()];
    for (int column = 0; column < TYPES.size(); column++) {
      Hashing.hash(copy.column(column), copy.size(), hashes);
      for (int i = 0; i < selection.length; i++) {
        Object expected = rows.get(selection[i]).get(column);
        assertThat(copy.column(column).get(i)).isEqualTo(expected);
        assertThat(hashes[i]).isEqualTo(Hashing.ofValue(expected));
      }
    }
  }
}
