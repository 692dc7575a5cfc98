package io.ogive.optimizer.physical;

import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.TableSource;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.plan.FileScan;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Plans the reading of a data file. */
final class FileScans {
  private FileScans() {}

  /** A scan of all rows, as far as estimates go. The caller still has to test the conditions. */
  static Subplan of(Relation.Scan scan, List<Expression> conditions, Estimator estimator) {
    FileSource file = (FileSource) scan.source();
    List<Column> outputs = scan.outputs();
    boolean pushes = file.pushdown() != TableSource.Pushdown.NONE;
    List<FileScan.Hint> hints = new ArrayList<>();
    for (Expression condition : conditions) {
      Set<Column> read = Expressions.columns(condition);
      int at = read.size() == 1 ? outputs.indexOf(read.iterator().next()) : -1;
      if (pushes && at >= 0 && Expressions.isDeterministic(condition)) {
        hints.add(new FileScan.Hint(scan.ordinals().get(at), condition));
      }
    }
    RelationEstimate estimate = estimator.scan(file, outputs, scan.ordinals());
    int columns = pushes ? outputs.size() : file.columns().size();
    Cost cost = CostModel.fileScan(estimate.rows(), columns * (double) Long.BYTES);
    return Subplan.of(
        new FileScan(file, scan.ordinals(), hints), List.of(), outputs, estimate, cost);
  }
}
