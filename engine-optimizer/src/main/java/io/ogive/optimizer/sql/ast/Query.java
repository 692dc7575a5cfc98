package io.ogive.optimizer.sql.ast;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Signature;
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
      return of(List.of(SelectItem.Star.all(position)), from, position);
    }

    /** {@code SELECT DISTINCT items FROM table}. */
    public static Select distinct(List<SelectItem> items, TableRef from, SqlPosition position) {
      return new Select(
          true, List.of(), items, from, null, null, null, List.of(), null, Ordering.NONE, position);
    }

    /** {@code SELECT items FROM table GROUP BY ALL}. */
    public static Select grouped(List<SelectItem> items, TableRef from, SqlPosition position) {
      return new Select(
          false,
          List.of(),
          items,
          from,
          null,
          GroupBy.ALL,
          null,
          List.of(),
          null,
          Ordering.NONE,
          position);
    }

    public Select reading(TableRef table) {
      return new Select(
          distinct,
          distinctOn,
          items,
          table,
          where,
          groupBy,
          having,
          windows,
          qualify,
          ordering,
          position);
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
      items.forEach(item -> all.addAll(item.expressions()));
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
   * @param sets of positions among the keys; only {@link #ALL} has none
   * @param distinct whether a set that comes again is dropped
   */
  record GroupBy(List<Expr> keys, List<Set<Integer>> sets, boolean distinct) {
    /** GROUP BY ALL, whose keys follow from the select list. */
    public static final GroupBy ALL = new GroupBy(List.of(), List.of(), false);
  }

  /**
   * ORDER BY, OFFSET and LIMIT.
   *
   * @param all the direction of ORDER BY ALL, which has no keys
   */
  record Ordering(
      List<SortItem> keys,
      Signature.@Nullable Direction all,
      @Nullable Expr offset,
      @Nullable Expr limit) {
    public static final Ordering NONE = new Ordering(List.of(), null, null, null);

    public boolean isAbsent() {
      return keys.isEmpty() && all == null && offset == null && limit == null;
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

  /**
   * Two queries combined, or any number of them by one kind of UNION.
   *
   * @param byName whether a UNION matches columns by their names, and not by their places
   */
  record SetOperation(
      Kind kind, boolean all, boolean byName, List<Query> children, SqlPosition position)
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
