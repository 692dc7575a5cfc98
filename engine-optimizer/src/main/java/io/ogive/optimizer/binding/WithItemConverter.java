package io.ogive.optimizer.binding;

import io.ogive.optimizer.tree.RecursiveQuery;
import io.ogive.optimizer.tree.WithItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWith;

/** Converts the places where FROM reads a CTE, and each item only once if it can. */
final class WithItemConverter {
  private final Function<SqlNode, RelNode> queries;
  private final ExpansionBudget expansions;
  private final boolean shares;
  private final Map<WithItem, ConvertedItem> converted = new HashMap<>();

  /** The recursions whose step is being converted, by the item that stands for the last round. */
  private final Map<WithItem, RecursiveUnion.LastRound> open = new HashMap<>();

  /** Every read of a last round so far. */
  private final List<WithItem> roundsRead = new ArrayList<>();

  /** How many of the items being converted may be written out more than once. */
  private int writtenOut;

  WithItemConverter(
      Function<SqlNode, RelNode> queries, ExpansionBudget expansions, boolean shares) {
    this.queries = queries;
    this.expansions = expansions;
    this.shares = shares;
  }

  RelNode read(WithItem item, boolean inSubquery) {
    RecursiveUnion.LastRound round = open.get(item);
    if (round != null) {
      roundsRead.add(item);
      return round.newRead();
    }
    ConvertedItem known = converted.get(item);
    if (known == null) {
      int earlierReads = roundsRead.size();
      int earlierSelects = expansions.spent();
      int copies = item.hint() == WithItem.Hint.NOT_MATERIALIZED || !shares ? 1 : 0;
      writtenOut += copies;
      RelNode rows = convert(item.query);
      writtenOut -= copies;
      // An item that depends on an outer row or round has other rows each time.
      if (SubqueryOperator.isCorrelated(rows)
          || roundsRead.subList(earlierReads, roundsRead.size()).stream()
              .anyMatch(open::containsKey)) {
        return rows;
      }
      known = new ConvertedItem(item, rows, expansions.spent() - earlierSelects, shares);
      converted.put(item, known);
    }
    return known.newRead(inSubquery || !open.isEmpty() || writtenOut > 0);
  }

  private RelNode convert(SqlNode query) {
    if (query instanceof RecursiveQuery recursion) {
      WithItem item = recursion.anchor();
      RelNode anchor = convert(item.query);
      RecursiveUnion.LastRound round = new RecursiveUnion.LastRound(item, anchor);
      open.put(item, round);
      RelNode step = convert(recursion.step());
      open.remove(item);
      return new RecursiveUnion(anchor, step, round, recursion.distinct());
    }
    return query instanceof SqlWith with ? convert(with.body) : queries.apply(query);
  }
}
