package io.ogive.exec.window;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.plan.Window;
import io.ogive.core.type.Type;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.TestQuery;
import io.ogive.exec.sort.RandomTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class WindowStageTest {
  @Test
  void numbersTheRowsOfEachPartitionInOrder() {
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed);
      RandomTable table = RandomTable.of(RandomTable.TYPES, seed == 0 ? 0 : 7000, random);
      List<Column> shuffled = new ArrayList<>(table.columns());
      Collections.shuffle(shuffled, random);
      List<Column> partition = shuffled.subList(0, seed % 3);
      List<Column> ordered = shuffled.subList(2, 2 + seed / 3 % 3);
      List<SortKey> order =
          ordered.stream()
              .map(column -> new SortKey(column, random.nextBoolean(), random.nextBoolean()))
              .toList();
      Column number = new Column(100, "number", Type.BIGINT);
      Window window =
          new Window(
              partition,
              order,
              List.of(
                  new WindowCall(
                      number,
                      BuiltInFunctions.newRegistry()
                          .resolve(FunctionKind.WINDOW, "row_number", List.of()))));
      List<Column> keys = Stream.concat(partition.stream(), ordered.stream()).toList();
      List<Column> outputs = Stream.concat(keys.stream(), Stream.of(number)).toList();

      Map<List<Object>, Long> counts = new HashMap<>();
      HashMultiset<List<Object>> expected = HashMultiset.create();
      for (List<Object> row :
          table.rows().stream().sorted(RandomTable.comparator(order)).toList()) {
        List<Object> values = new ArrayList<>(RandomTable.key(row, keys));
        values.add(counts.merge(RandomTable.key(row, partition), 1L, Long::sum));
        expected.add(values);
      }

      try (TestQuery query =
          RandomTable.query(seed % 2 == 0 ? 1 : 4, seed % 4 < 2 ? 1 << 30 : 1 << 20)) {
        Stage stage =
            WindowStage.of(table.node(window, outputs), window, table.stage(), query.context());
        List<List<Object>> actual =
            query.rows(stage, Column.types(outputs)).stream()
                .map(row -> row.stream().map(RandomTable::canonical).toList())
                .toList();
        assertThat(HashMultiset.create(actual)).as("seed %s", seed).isEqualTo(expected);
      }
    }
  }
}
