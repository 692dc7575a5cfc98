package io.ogive.optimizer.sql.ast;

import com.google.common.collect.ImmutableList;
import io.ogive.core.clause.Sampling;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.join.JoinType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An item of FROM as it was written. */
public sealed interface TableRef extends Node {
  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of item. */
  interface Visitor<R> {
    R visit(Named named);

    R visit(File file);

    R visit(TableFunction function);

    R visit(Derived derived);

    R visit(Join join);

    R visit(Aliased aliased);

    R visit(Pivot pivot);

    R visit(Unpivot unpivot);

    R visit(Sampled sampled);
  }

  /** A table, a view or a CTE. */
  record Named(QualifiedName name) implements TableRef {
    @Override
    public SqlPosition position() {
      return name.position();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A data file. Option names are in lower case. */
  record File(String path, Map<String, String> options, SqlPosition position) implements TableRef {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code name(arguments, option = value)}. It may read the tables to its left. */
  record TableFunction(
      Identifier name, List<Expr> children, Map<String, String> options, boolean ordinality)
      implements TableRef {
    @Override
    public SqlPosition position() {
      return name.position();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A query in parentheses. */
  record Derived(Query query, boolean lateral) implements TableRef {
    @Override
    public List<Query> children() {
      return List.of(query);
    }

    @Override
    public SqlPosition position() {
      return query.position();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A join, with at most one of NATURAL, ON and USING. A comma is an inner join with none. */
  record Join(
      JoinType type,
      TableRef left,
      TableRef right,
      boolean natural,
      @Nullable Expr on,
      List<Identifier> using,
      boolean asof,
      SqlPosition position)
      implements TableRef {
    public static Join cross(TableRef left, TableRef right, SqlPosition position) {
      return new Join(JoinType.INNER, left, right, false, null, List.of(), false, position);
    }

    @Override
    public List<Node> children() {
      return on == null ? List.of(left, right) : List.of(left, right, on);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An item with its rows made into columns, by either form of PIVOT. */
  record Pivot(TableRef item, PivotSpec spec, SqlPosition position) implements TableRef {
    @Override
    public List<Node> children() {
      return ImmutableList.<Node>builder().add(item).addAll(spec.nodes()).build();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An item with its columns made into rows, by either form of UNPIVOT. */
  record Unpivot(TableRef item, UnpivotSpec spec, SqlPosition position) implements TableRef {
    @Override
    public List<Node> children() {
      List<Node> all = new ArrayList<>(List.of(item));
      spec.sources().forEach(source -> all.addAll(source.expressions()));
      return all;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** TABLESAMPLE of an item, or USING SAMPLE of all. The size is in rows or else in percent. */
  record Sampled(
      TableRef item, Sampling.Method method, Expr size, boolean inRows, @Nullable Expr seed)
      implements TableRef {
    @Override
    public List<Node> children() {
      return seed == null ? List.of(item, size) : List.of(item, size, seed);
    }

    @Override
    public SqlPosition position() {
      return item.position();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code item AS alias (columns)}. */
  record Aliased(TableRef item, Identifier alias, List<Identifier> columns) implements TableRef {
    @Override
    public List<TableRef> children() {
      return List.of(item);
    }

    @Override
    public SqlPosition position() {
      return item.position();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
