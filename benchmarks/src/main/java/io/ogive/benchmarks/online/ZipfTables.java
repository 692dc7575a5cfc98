package io.ogive.benchmarks.online;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Zipf;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Two tables, {@code sales} and {@code staff}, of a key {@code k} and a value {@code v}. As in the
 * experiments of the SMS join's paper, keys have Zipf's frequencies, and a key's rank in one table
 * says nothing of its rank in the other.
 */
public record ZipfTables(int rows, double skew, Order order) implements Trial.Tables {
  /** The join then has about this many times the rows of a table. */
  private static final int ROWS_PER_KEY = 2;

  /** The order in which both tables are stored. */
  public enum Order {
    SHUFFLED,
    BY_KEY,
    BY_VALUE
  }

  private record Row(int key, int value) {}

  /** A query of several aggregates, in which the keys decide how often each value counts. */
  public Trial trial(Method method) {
    return new Trial(
        this,
        method,
        List.of(),
        List.of("sum(sales.v)", "count(*)", "avg(sales.v)", "stddev(sales.v)"),
        method == Method.ONE_TABLE
            ? "sales WHERE k % 3 = 0"
            : "sales JOIN staff ON sales.k = staff.k");
  }

  @Override
  public void load(Engine engine) throws SQLException {
    Random random = new Random(1);
    for (String table : List.of("sales", "staff")) {
      engine.execute("CREATE TABLE " + table + " (k INTEGER NOT NULL, v INTEGER NOT NULL)");
      try (PreparedStatement insert =
          engine.connection().prepareStatement("INSERT INTO " + table + " VALUES (?, ?)")) {
        for (Row row : generate(random)) {
          insert.setInt(1, row.key());
          insert.setInt(2, row.value());
          insert.addBatch();
        }
        insert.executeBatch();
      }
    }
    engine.execute("ANALYZE");
  }

  private List<Row> generate(Random random) {
    List<Integer> keys = new ArrayList<>(IntStream.range(0, rows / ROWS_PER_KEY).boxed().toList());
    Collections.shuffle(keys, random);
    Zipf ranks = new Zipf(keys.size(), skew);
    List<Row> table = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      table.add(new Row(keys.get(ranks.draw(random)), (int) random.nextGaussian(1000, 300)));
    }
    if (order != Order.SHUFFLED) {
      table.sort(Comparator.comparingInt(order == Order.BY_KEY ? Row::key : Row::value));
    }
    return table;
  }
}
