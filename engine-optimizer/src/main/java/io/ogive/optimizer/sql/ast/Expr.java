package io.ogive.optimizer.sql.ast;

import com.google.common.collect.ImmutableList;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.text.Token;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
public sealed interface Expr extends Node {
  <R> R accept(Visitor<R> visitor);

  /** The expressions directly within this one, but for those in a subquery's query. */
  default List<Expr> operands() {
    return List.of();
  }

  @Override
  default List<? extends Node> children() {
    return operands();
  }

  /** This expression and all within it, but for those in its subqueries' queries. */
  default List<Expr> parts() {
    List<Expr> all = new ArrayList<>(List.of(this));
    for (int next = 0; next < all.size(); next++) {
      all.addAll(all.get(next).operands());
    }
    return all;
  }

  /** The fields of a row, or else this one value. */
  default List<Expr> fields() {
    return List.of(this);
  }

  /** One method for each kind of expression. */
  interface Visitor<R> {
    R visit(Name name);

    R visit(Constant constant);

    R visit(Placeholder placeholder);

    R visit(Default keyword);

    R visit(Row row);

    R visit(Operation operation);

    R visit(Conversion conversion);

    R visit(FunctionCall call);

    R visit(Subquery subquery);
  }

  /** A column, with whatever qualifies it. */
  record Name(QualifiedName name) implements Expr {
    @Override
    public SqlPosition position() {
      return name.position();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A literal. One of type VARCHAR was quoted, and may yet become any type. */
  record Constant(Literal literal, SqlPosition position) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A {@code ?}, counted from 0. */
  record Placeholder(int index, SqlPosition position) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The keyword that stands for a value in INSERT and SET. */
  record Default(SqlPosition position) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code (a, b)} or {@code ROW(a)}. */
  record Row(List<Expr> operands, SqlPosition position) implements Expr {
    @Override
    public List<Expr> fields() {
      return operands;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An operator with its operands. */
  record Operation(ExprOperator operator, List<Expr> operands, SqlPosition position)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A cast, however it is spelt. */
  record Conversion(Expr operand, TypeName type, Cast.Mode mode, SqlPosition position)
      implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A name followed by parentheses: a function of any kind, or a cast.
   *
   * @param withinGroup whether the order stands in WITHIN GROUP, which makes its key an argument
   */
  record FunctionCall(
      Identifier name,
      List<Expr> arguments,
      boolean distinct,
      List<SortItem> order,
      boolean withinGroup,
      @Nullable Expr filter,
      @Nullable WindowSpec window,
      Nulls nulls)
      implements Expr {
    /** Whether the call says RESPECT NULLS or IGNORE NULLS. */
    public enum Nulls {
      UNSTATED,
      RESPECT,
      IGNORE
    }

    /** The same call with other arguments and another FILTER. */
    public FunctionCall with(List<Expr> values, @Nullable Expr condition) {
      return new FunctionCall(name, values, distinct, order, withinGroup, condition, window, nulls);
    }

    /** The arguments, and then the keys of the order. */
    public List<Expr> inputs() {
      return ImmutableList.<Expr>builder().addAll(arguments).addAll(SortItem.keys(order)).build();
    }

    @Override
    public List<Expr> operands() {
      List<Expr> all = new ArrayList<>(inputs());
      if (filter != null) {
        all.add(filter);
      }
      if (window != null) {
        all.addAll(window.expressions());
      }
      return all;
    }

    @Override
    public SqlPosition position() {
      return name.position();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A query within an expression. IN is {@code = ANY}, and ALL is the negation of an ANY.
   *
   * @param comparison that of ANY, between the operands and the query's columns
   * @param tokens the query's, by which GROUP BY recognises it in the select list
   */
  record Subquery(
      Kind kind,
      Comparison.Kind comparison,
      List<Expr> operands,
      Query query,
      List<Token> tokens,
      SqlPosition position)
      implements Expr {
    /** What is asked of the query's rows. */
    public enum Kind {
      SCALAR,
      EXISTS,
      ANY,
      ARRAY
    }

    @Override
    public List<Node> children() {
      return ImmutableList.<Node>builder().addAll(operands).add(query).build();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
