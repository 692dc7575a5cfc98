package io.ogive.optimizer.calcite.views;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.optimizer.calcite.metadata.Lineage.Source;
import io.ogive.optimizer.calcite.views.ViewMatcher.Match;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil.InputFinder;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Tells from row counts alone that a grouped view beats its tables. Estimating the plan over the
 * tables, only to throw it away, often takes longer than reading the view.
 */
final class SureGain {
  /** Room for a view's rows to be wider than the table's, and for its scan to skip fewer. */
  private static final int LEAST_RATIO = 10;

  private SureGain() {}

  static boolean of(Match match, TableDefinition view, Catalog catalog) {
    List<RexNode> narrowing = new ArrayList<>();
    List<RexNode> all = new ArrayList<>(match.query().conditions());
    match.residual().forEach(predicate -> narrowing.add(predicate.condition()));
    for (Source source : match.query().sources()) {
      all.addAll(source.on());
      narrowing.addAll(match.covers(source) ? List.of() : source.on());
    }
    if (narrowing.isEmpty() && match.paired().size() == match.query().sources().size()) {
      // The tables would have to give every row that went into the view.
      return true;
    }
    // A table is scanned if no index serves it, and one is if no index leads into any.
    long mostScanned = 0;
    long leastEntered = Long.MAX_VALUE;
    for (Source source : match.paired()) {
      long rows = 0;
      if (source.node() instanceof TableScan scan) {
        TableDefinition table =
            catalog.table(scan.getTable().getQualifiedName().get(0)).orElseThrow();
        rows = isIndexed(narrowing, source, table) ? 0 : catalog.rowCount(table.name());
        mostScanned = Math.max(mostScanned, isIndexed(all, source, table) ? 0 : rows);
      }
      leastEntered = Math.min(leastEntered, rows);
    }
    return Math.max(mostScanned, leastEntered) > LEAST_RATIO * catalog.rowCount(view.name());
  }

  private static boolean isIndexed(List<RexNode> conditions, Source source, TableDefinition table) {
    ImmutableBitSet read = InputFinder.bits(conditions, null);
    return table.indexes().stream()
        .anyMatch(index -> read.get(source.first() + index.ordinals().get(0)));
  }
}
