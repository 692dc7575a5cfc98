package io.ogive.exec.join.hash;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Rows in batches of random sizes, which obeys every restriction and remembers whether it ran. */
final class RestrictedInput extends StreamingStage {
  private final List<Column> columns;
  private final List<Map.Entry<Column, RuntimeFilter>> filters = new ArrayList<>();
  private boolean started;

  RestrictedInput(List<Column> columns, List<List<Object>> rows, Random random) {
    super(new BatchesStage(batches(Column.types(columns), rows, random)));
    this.columns = columns;
  }

  private static List<Batch> batches(List<Type> types, List<List<Object>> rows, Random random) {
    int size = random.nextBoolean() ? Batch.MAX_ROWS : 20 + random.nextInt(500);
    return Lists.partition(rows, size).stream().map(part -> Batch.ofRows(types, part)).toList();
  }

  boolean started() {
    return started;
  }

  List<RuntimeFilter> filters() {
    return filters.stream().map(Map.Entry::getValue).toList();
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    assertThat(started).isFalse();
    assertThat(columns).contains(column);
    filters.add(Map.entry(column, filter));
  }

  @Override
  public boolean nextPhase() {
    started = true;
    return super.nextPhase();
  }

  @Override
  public Operator newWorker(int worker) {
    List<Gatherer> gatherers = Gatherer.forColumns(columns.size());
    int[] selection = new int[Batch.MAX_ROWS];
    return new StreamingOperator(input.newWorker(worker)) {
      @Override
      public Batch next() {
        for (Batch batch = input.next(); batch != null; batch = input.next()) {
          int count = batch.size();
          Selections.selectAll(selection, count);
          for (Map.Entry<Column, RuntimeFilter> filter : filters) {
            count =
                filter
                    .getValue()
                    .filter(batch.column(columns.indexOf(filter.getKey())), selection, count);
          }
          if (count > 0) {
            return Gatherer.gather(gatherers, batch, selection, count);
          }
        }
        return null;
      }
    };
  }
}
