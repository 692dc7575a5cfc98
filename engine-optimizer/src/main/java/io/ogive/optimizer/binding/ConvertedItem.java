package io.ogive.optimizer.binding;

import io.ogive.core.error.OgiveException;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.tree.WithItem;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * A CTE that has the same rows wherever it is read. Translation begins when all reads have been
 * counted, and either shares the item or writes it out at each.
 */
final class ConvertedItem {
  private final WithItem item;
  private final RelNode rows;
  private final int selects;
  private final boolean shares;
  private int reads;
  private boolean runsAgain;
  private boolean writtenOut;
  private @Nullable MaterializedCte shared;

  /** Takes how many SELECTs the item has, and whether the statement can share items at all. */
  ConvertedItem(WithItem item, RelNode rows, int selects, boolean shares) {
    this.item = item;
    this.rows = rows;
    this.selects = selects;
    this.shares = shares;
  }

  /** Takes whether this one read may run several times. */
  RelNode newRead(boolean repeated) {
    reads++;
    runsAgain |= repeated || reads > 1;
    return new WithItemRead(rows, this::translate);
  }

  private Relation translate(Toolkit tools) {
    if (shared == null) {
      if (writtenOut) {
        tools.expansions().spend(selects);
      }
      Relation relation = new RelationTranslator(tools, List.of()).translate(rows);
      boolean wanted =
          item.hint() == WithItem.Hint.MATERIALIZED
              || (item.hint() == WithItem.Hint.NONE && reads > 1);
      boolean needed = runsAgain && Hazards.holdsVolatile(relation);
      if (needed && !shares && reads > 1) {
        throw OgiveException.notSupported(
            "ONLINE over a nondeterministic WITH item that is read twice");
      }
      if (!shares || !(wanted || needed)) {
        writtenOut = true;
        return relation;
      }
      shared = new MaterializedCte(tools.allocator().newId(), item.name.getSimple(), relation);
    }
    return WithItemRead.scan(shared, shared.rows().outputs(), tools);
  }
}
