package io.ogive.optimizer.sql.ast;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.ogive.core.error.SqlPosition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A query as it was written. */
public sealed interface Query extends Node {
  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of query. */
  interface Visitor<R> {
    R visit(Select select);

    R visit(Values values);

    R visit(SetOperation operation);

    R visit(With with);
  }

  /** One SELECT. Any other query that has an ordering is the FROM of a {@code SELECT *}. */
  record Select(
      boolean distinct,
      List<Expr> distinctOn,
      List<SelectItem> items,
      @Nullable TableRef from,
      @Nullable Expr where,
      @Nullable GroupBy groupBy,
      @Nullable Expr having,
      List<WindowSpec.Named> windows,
      @Nullable Expr qualify,
      Ordering ordering,
      SqlPosition position)
      implements Query {
    /** {@code SELECT items FROM table}. */
    public static Select of(List<SelectItem> items, @Nullable TableRef from, SqlPosition position) {
      return new Select(
          false,
          List.of(),
          items,
          from,
          null,
          null,
          null,
          List.of(),
          null,
          Ordering.NONE,
          position);
    }

    /** {@code SELECT * FROM table}. */
    public static Select all(TableRef from, SqlPosition position) {
      return of(List.of(new SelectItem.Star(null, position)), from, position);
    }

    public Select orderedBy(Ordering clauses) {
      return new Select(
          distinct,
          distinctOn,
          items,
          from,
          where,
          groupBy,
          having,
          windows,
          qualify,
          clauses,
          position);
    }

    /** The expressions that are evaluated after any grouping. */
    public List<Expr> outputExpressions() {
      List<Expr> all = new ArrayList<>();
      for (SelectItem item : items) {
        if (item instanceof SelectItem.Value value) {
          all.add(value.value());
        }
      }
      Optional.ofNullable(having).ifPresent(all::add);
      windows.forEach(named -> all.addAll(named.window().expressions()));
      Optional.ofNullable(qualify).ifPresent(all::add);
      all.addAll(SortItem.keys(ordering.keys()));
      all.addAll(distinctOn);
      return all;
    }

    @Override
    public List<Node> children() {
      List<Node> all = new ArrayList<>(outputExpressions());
      Collections.addAll(all, from, where, ordering.offset(), ordering.limit());
      all.addAll(groupBy == null ? List.of() : groupBy.keys());
      all.removeIf(Objects::isNull);
      return all;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A GROUP BY, with ROLLUP, CUBE and GROUPING SETS multiplied out.
   *
   * @param sets one or more, of positions among the keys
   * @param distinct whether a set that comes again is dropped
   */
  record GroupBy(List<Expr> keys, List<Set<Integer>> sets, boolean distinct) {}

  /** ORDER BY, OFFSET and LIMIT. */
  record Ordering(List<SortItem> keys, @Nullable Expr offset, @Nullable Expr limit) {
    public static final Ordering NONE = new Ordering(List.of(), null, null);

    public boolean isAbsent() {
      return keys.isEmpty() && offset == null && limit == null;
    }
  }

  /** VALUES, in rows of one length. */
  record Values(List<List<Expr>> rows, SqlPosition position) implements Query {
    @Override
    public List<Expr> children() {
      return ImmutableList.copyOf(Iterables.concat(rows));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Two queries combined, or any number of them by one kind of UNION. */
  record SetOperation(Kind kind, boolean all, List<Query> children, SqlPosition position)
      implements Query {
    /** The operator. */
    public enum Kind {
      UNION,
      INTERSECT,
      EXCEPT
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A query with common table expressions. */
  record With(boolean recursive, List<Cte> ctes, Query body, SqlPosition position)
      implements Query {
    @Override
    public List<Query> children() {
      return ImmutableList.<Query>builder()
          .addAll(Lists.transform(ctes, Cte::query))
          .add(body)
          .build();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An item of a WITH clause. */
  record Cte(Identifier name, List<Identifier> columns, Hint hint, Query query) {
    /** What the item says about being computed only once. */
    public enum Hint {
      NONE,
      MATERIALIZED,
      NOT_MATERIALIZED
    }
  }
}
