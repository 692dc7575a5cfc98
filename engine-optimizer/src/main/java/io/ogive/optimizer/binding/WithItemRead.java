package io.ogive.optimizer.binding;

import io.ogive.core.expression.Column;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;

/** A place where FROM reads a CTE. To Calcite it is a leaf with the columns of another operator. */
final class WithItemRead extends AbstractRelNode {
  private final Function<Toolkit, Relation> reader;

  WithItemRead(RelNode like, Function<Toolkit, Relation> reader) {
    super(like.getCluster(), like.getCluster().traitSet());
    this.rowType = like.getRowType();
    this.reader = reader;
  }

  /** Its rows, in new columns each time. */
  Relation translate(Toolkit tools) {
    return reader.apply(tools);
  }

  static Relation scan(MaterializedCte query, List<Column> columns, Toolkit tools) {
    return new Relation.WithScan(
        query,
        columns.stream().map(tools::columnFor).toList(),
        IntStream.range(0, columns.size()).boxed().toList());
  }
}
