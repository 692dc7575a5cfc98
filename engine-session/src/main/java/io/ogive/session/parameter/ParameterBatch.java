package io.ogive.session.parameter;

import com.google.common.primitives.Longs;
import io.ogive.core.error.Cancellation;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.session.PreparedPlan;
import io.ogive.session.Session;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a prepared statement's batch, held by column. */
public final class ParameterBatch {
  private final List<Run> runs = new ArrayList<>();
  private final List<long[]> counts = new ArrayList<>();

  /** Consecutive rows that share a plan. An INSERT's values all do, whatever their types. */
  private static final class Run {
    private final PreparedPlan plan;
    private final List<Batch> batches = new ArrayList<>();
    private BatchBuilder filling;

    Run(PreparedPlan plan) {
      this.plan = plan;
      this.filling = new BatchBuilder(plan.parameterTypes());
    }

    void add(List<@Nullable Object> values) {
      if (filling.size() == Batch.MAX_ROWS) {
        batches.add(filling.build());
        filling = new BatchBuilder(plan.parameterTypes());
        filling.ensureCapacity(Batch.MAX_ROWS);
      }
      filling.appendRow(values);
    }

    long[] execute(Session session, Cancellation cancellation) {
      batches.add(filling.build());
      return session.executeBatch(plan, batches, cancellation);
    }
  }

  public void add(PreparedPlans.Bound row) {
    if (runs.isEmpty() || !runs.get(runs.size() - 1).plan.equals(row.plan())) {
      runs.add(new Run(row.plan()));
    }
    runs.get(runs.size() - 1).add(row.values());
  }

  /** Runs the batch, once. Outside a transaction all of it takes effect, or none. */
  public void execute(Session session, Cancellation cancellation) {
    boolean ownTransaction = runs.size() > 1 && session.autoCommit() && !session.inTransaction();
    if (!ownTransaction) {
      runs.forEach(run -> counts.add(run.execute(session, cancellation)));
      return;
    }
    session.setAutoCommit(false);
    try {
      List<long[]> pending = runs.stream().map(run -> run.execute(session, cancellation)).toList();
      session.commit();
      counts.addAll(pending);
    } finally {
      session.rollback();
      session.setAutoCommit(true);
    }
  }

  /** How many rows each run wrote, for the runs that took effect. */
  public long[] counts() {
    return Longs.concat(counts.toArray(long[][]::new));
  }
}
