package io.ogive.optimizer.sql.binder;

import io.ogive.optimizer.sql.ast.PivotSpec;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What shows only once a clause has been bound, and makes the binder bind it again. It is the same
 * each time, so it is found once: otherwise each level of nesting would double the work.
 */
final class Findings {
  private final IdentityHashMap<TableRef.Join, JoinBinder.SubqueryReads> joins =
      new IdentityHashMap<>();
  private final IdentityHashMap<Query.Select, List<Consumer<Grouping>>> groupings =
      new IdentityHashMap<>();

  private final IdentityHashMap<PivotSpec.Axis, List<PivotSpec.Heading>> headings =
      new IdentityHashMap<>();

  JoinBinder.SubqueryReads subqueryReads(
      TableRef.Join join, Supplier<JoinBinder.SubqueryReads> trial) {
    // Not computeIfAbsent, because the trial adds the joins within.
    JoinBinder.SubqueryReads reads = joins.get(join);
    if (reads == null) {
      reads = trial.get();
      joins.put(join, reads);
    }
    return reads;
  }

  /** The values that the data give to an axis of a PIVOT, for which a query runs. */
  List<PivotSpec.Heading> headings(PivotSpec.Axis axis, Supplier<List<PivotSpec.Heading>> query) {
    List<PivotSpec.Heading> found = headings.get(axis);
    if (found == null) {
      found = query.get();
      headings.put(axis, found);
    }
    return found;
  }

  /** The steps that add a SELECT's late keys and aggregates, to which its grouping appends. */
  List<Consumer<Grouping>> additions(Query.Select select) {
    return groupings.computeIfAbsent(select, absent -> new ArrayList<>());
  }
}
