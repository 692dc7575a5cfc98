package io.ogive.optimizer.rewrite;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Narrows each shared CTE to the columns and rows that some scan of it needs. */
public final class CtePushdown {
  /** Each adds a level to the plan, which runs on an ordinary stack. */
  private static final int MOST_ITEMS = Limits.NESTING_DEPTH;

  /**
   * The nodes of the conditions that one item hands on to a scan of another. They include those
   * that it was handed itself, so along a chain they would pile up, or double where it reads twice.
   */
  private static final int MOST_RELAYED_NODES = 40;

  /**
   * An item, rewritten.
   *
   * @param ordinals the position among the item's own columns of each output of {@code rows}
   */
  public record Item(MaterializedCte query, Relation rows, List<Integer> ordinals) {}

  /** A scan, and the conditions that all its rows must meet, in terms of the item's own columns. */
  private record Use(List<Integer> ordinals, List<Expression> conditions) {}

  private final NavigableMap<MaterializedCte, List<Use>> pending =
      new TreeMap<>(Comparator.comparingInt(MaterializedCte::id));

  private CtePushdown() {}

  /** The items that a rewritten query reads, each after those that it reads itself. */
  public static List<Item> of(Relation query, Rewriter rewriter) {
    CtePushdown finder = new CtePushdown();
    finder.collect(query, Literal.TRUE, Integer.MAX_VALUE);
    List<Item> items = new ArrayList<>();
    while (!finder.pending.isEmpty()) {
      if (items.size() == MOST_ITEMS) {
        throw new OgiveException(
            ErrorCode.TOO_COMPLEX, "a statement can share at most " + MOST_ITEMS + " WITH items");
      }
      // Only later items read this one, so all its uses are known.
      Map.Entry<MaterializedCte, List<Use>> last = finder.pending.pollLastEntry();
      Relation rows = last.getKey().rows();
      List<Use> uses = last.getValue();
      List<Integer> ordinals =
          uses.stream().flatMap(use -> use.ordinals().stream()).distinct().sorted().toList();
      List<Column> columns = ordinals.stream().map(rows.outputs()::get).toList();
      Relation narrowed =
          rewriter.rewrite(rows.where(conditions(uses, columns)).select(columns)).select(columns);
      finder.collect(narrowed, Literal.TRUE, MOST_RELAYED_NODES);
      items.add(0, new Item(last.getKey(), narrowed, ordinals));
    }
    return items;
  }

  private void collect(Relation relation, Expression filter, int mostNodes) {
    if (relation instanceof Relation.WithScan scan && scan.query().isShared()) {
      List<Column> all = scan.query().rows().outputs();
      Map<Column, Column> own = new HashMap<>();
      scan.outputs().forEach(column -> own.put(column, all.get(scan.ordinals().get(own.size()))));
      List<Expression> conditions =
          Expressions.conjuncts(filter).stream()
              .filter(each -> Expressions.isDeterministic(each) && !Hazards.canFail(each))
              .filter(each -> own.keySet().containsAll(Expressions.columns(each)))
              .map(each -> Expressions.substitute(each, own))
              .toList();
      pending
          .computeIfAbsent(scan.query(), first -> new ArrayList<>())
          .add(new Use(scan.ordinals(), within(mostNodes, conditions)));
    }
    Expression condition =
        relation instanceof Relation.Filter above ? above.condition() : Literal.TRUE;
    relation.inputs().forEach(input -> collect(input, condition, mostNodes));
  }

  /**
   * As many of the conditions as fit, smallest first, for those are the likeliest to use an index.
   */
  private static List<Expression> within(int nodes, List<Expression> conditions) {
    List<Expression> kept = new ArrayList<>(conditions);
    int room = nodes;
    for (Expression condition :
        conditions.stream().sorted(Comparator.comparingInt(Expressions::size)).toList()) {
      room -= Expressions.size(condition);
      if (room < 0) {
        kept.remove(condition);
      }
    }
    return kept;
  }

  /** The OR of the uses' conditions, after its parts for single columns, which can move further. */
  private static List<Expression> conditions(List<Use> uses, List<Column> columns) {
    Set<Expression> conditions = new LinkedHashSet<>();
    for (Column column : columns) {
      anyUse(uses, each -> Expressions.columns(each).equals(Set.of(column)))
          .ifPresent(conditions::add);
    }
    anyUse(uses, each -> true).ifPresent(conditions::add);
    return List.copyOf(conditions);
  }

  private static Optional<Expression> anyUse(List<Use> uses, Predicate<Expression> chosen) {
    List<Expression> alternatives =
        uses.stream()
            .map(use -> Expressions.and(use.conditions().stream().filter(chosen).toList()))
            .distinct()
            .toList();
    return alternatives.contains(Literal.TRUE)
        ? Optional.empty()
        : Optional.of(Expressions.or(alternatives));
  }
}
