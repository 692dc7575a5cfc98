package io.ogive.exec.write;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.longlong.ImmutableLongBitmapDataProvider;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/**
 * The rows that an UPDATE or DELETE has found. It takes the row ids off the end of its input's rows
 * and keeps them. A row that a join finds several times passes only once, or for ON CONFLICT is an
 * error. A row with a NULL id is new, and passes.
 */
final class TargetRows implements Stage {
  private final Stage input;
  private final boolean refusesRepeats;
  private final Roaring64NavigableMap ids = new Roaring64NavigableMap();

  TargetRows(Stage input, boolean refusesRepeats) {
    this.refusesRepeats = refusesRepeats;
    this.input = input;
  }

  /** The ids of the rows, once all have passed. */
  ImmutableLongBitmapDataProvider ids() {
    return ids;
  }

  @Override
  public boolean nextPhase() {
    return input.nextPhase();
  }

  @Override
  public int parallelism() {
    return input.parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return new Worker(input.newWorker(worker));
  }

  @Override
  public void close() {
    input.close();
  }

  /** Selects the rows whose ids are new, and returns how many they are. */
  private synchronized int claim(LongVector rowIds, int rows, int[] selection) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      long id = rowIds.values()[row];
      if (rowIds.isNull(row)) {
        selection[count++] = row;
      } else if (!ids.contains(id)) {
        ids.addLong(id);
        selection[count++] = row;
      } else if (refusesRepeats) {
        throw new OgiveException(
            ErrorCode.CARDINALITY_VIOLATION,
            "ON CONFLICT DO UPDATE cannot change a row twice: two proposed rows have one key");
      }
    }
    return count;
  }

  private final class Worker implements Operator {
    private final Operator source;
    private int[] selection = {};
    private List<Gatherer> gatherers = List.of();

    Worker(Operator source) {
      this.source = source;
    }

    @Override
    public void open() {
      source.open();
    }

    @Override
    public @Nullable Batch next() {
      for (Batch batch = source.next(); batch != null; batch = source.next()) {
        if (selection.length < batch.size()) {
          selection = new int[batch.size()];
        }
        int width = batch.columns().size() - 1;
        int count = claim((LongVector) batch.column(width), batch.size(), selection);
        Batch values = new Batch(batch.columns().subList(0, width), batch.size());
        if (count == batch.size()) {
          return values;
        }
        if (count > 0) {
          if (gatherers.isEmpty()) {
            gatherers = Gatherer.forColumns(width);
          }
          return Gatherer.gather(gatherers, values, selection, count);
        }
      }
      return null;
    }

    @Override
    public long morsel() {
      return source.morsel();
    }

    @Override
    public void close() {
      source.close();
    }
  }
}
