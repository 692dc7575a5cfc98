package io.ogive.exec.scan.index;

import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import io.ogive.core.plan.IndexScan;
import io.ogive.core.plan.KeyCondition;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.TableScan;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.transaction.StoreView;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Answers a query for some columns of the row with one value of a unique key, without operators.
 * Setting those up would take several times as long as the lookup. It keeps its readers for as long
 * as the table stays the same, and serves one thread at a time.
 */
public final class KeyLookup {
  private final IndexScan scan;

  /** A parameter or a literal for each column of the key. */
  private final List<Expression> key;

  private final List<Integer> ordinals;
  private final List<Type> types;
  private final List<VectorBuilder> keyBuilders;
  private final PageCounters counters = new PageCounters();
  private final int[] position = new int[1];
  private final long[] rowId = new long[1];

  /** Weak, so that an idle statement does not keep an old state of a table in memory. */
  private WeakReference<@Nullable Readers> readers = new WeakReference<>(null);

  private record Readers(StoredTable table, IndexReader index, RowFetcher rows) {}

  private KeyLookup(
      IndexScan scan, List<Expression> key, List<Integer> ordinals, List<Type> types) {
    this.scan = scan;
    this.key = key;
    this.ordinals = ordinals;
    this.types = types;
    this.keyBuilders = key.stream().map(value -> VectorBuilder.of(value.type())).toList();
  }

  /** The lookup that gives the plan's rows, if the plan is no more than that. */
  public static Optional<KeyLookup> of(PlanNode plan) {
    PlanNode source = plan.operation() instanceof Project ? plan.input(0) : plan;
    List<? extends Expression> outputs =
        plan.operation() instanceof Project project ? project.expressions() : plan.outputs();
    if (!(source.operation() instanceof IndexScan scan)
        || !scan.unique()
        || !scan.residual().isEmpty()
        || !scan.scan().columns().containsAll(outputs)) {
      return Optional.empty();
    }
    List<Expression> key = new ArrayList<>();
    for (IndexScan.KeyPart part : scan.key()) {
      List<KeyCondition.Term> terms = part.conditions().get(0).terms();
      Expression value = terms.get(0).value();
      if (part.conditions().size() > 1
          || terms.size() > 1
          || !(value instanceof Parameter || value instanceof Literal)) {
        return Optional.empty();
      }
      key.add(value);
    }
    TableScan table = scan.scan();
    List<Integer> ordinals =
        outputs.stream()
            .map(output -> table.ordinals().get(table.columns().indexOf(output)))
            .toList();
    return Optional.of(new KeyLookup(scan, key, ordinals, plan.outputTypes()));
  }

  /** The row if there is one, which needs neither the view nor this object afterwards. */
  public BatchesStage find(StoreView view, List<@Nullable Object> parameters) {
    Readers current = readersOf(view);
    List<Vector> values = new ArrayList<>(key.size());
    for (int i = 0; i < key.size(); i++) {
      VectorBuilder builder = keyBuilders.get(i);
      builder.clear();
      builder.appendValue(
          key.get(i) instanceof Parameter parameter
              ? parameters.get(parameter.index())
              : ((Literal) key.get(i)).value());
      values.add(builder.view());
    }
    current.index().lookUp(values, Selections.identity(1), 1);
    if (current.index().nextMatches(position, rowId, 1) == 0) {
      return new BatchesStage(List.of());
    }
    Batch row = current.rows().fetch(rowId, 1);
    List<Vector> copies = new ArrayList<>(types.size());
    for (int i = 0; i < types.size(); i++) {
      VectorBuilder copy = VectorBuilder.of(types.get(i));
      copy.ensureCapacity(1);
      copy.append(row.column(i), 0, 1);
      copies.add(copy.build());
    }
    return new BatchesStage(List.of(new Batch(copies, 1)));
  }

  @SuppressWarnings("ReferenceEquality") // A state of a table is known by its identity.
  private Readers readersOf(StoreView view) {
    StoredTable table = view.storedTable(scan.scan().table());
    Readers current = readers.get();
    if (current == null || current.table() != table) {
      current =
          new Readers(
              table,
              table.indexReader(scan.index(), view.pageReader(), counters),
              new RowFetcher(table, ordinals, view.pageReader(), counters, PageHint.NORMAL));
      readers = new WeakReference<>(current);
    }
    return current;
  }
}
