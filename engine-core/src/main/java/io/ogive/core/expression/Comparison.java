package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/** Compares two values, whose types satisfy {@link Type#comparesWith}. */
public record Comparison(Comparison.Kind kind, Expression left, Expression right)
    implements Expression {
  /** The comparison operators. All but the last two give NULL for a NULL operand. */
  public enum Kind {
    EQUAL("="),
    NOT_EQUAL("<>"),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">="),
    NOT_DISTINCT("IS NOT DISTINCT FROM"),
    DISTINCT("IS DISTINCT FROM");

    private final String symbol;

    Kind(String symbol) {
      this.symbol = symbol;
    }

    /** Whether it is = or its null-safe form, either of which a join can hash on. */
    public boolean isEquality() {
      return this == EQUAL || this == NOT_DISTINCT;
    }

    /** The operator that gives the same result with the operands swapped. */
    public Kind mirrored() {
      return switch (this) {
        case LESS -> GREATER;
        case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
        case GREATER -> LESS;
        case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
        default -> this;
      };
    }

    /** The operator that gives NOT of this one. */
    public Kind negated() {
      return switch (this) {
        case EQUAL -> NOT_EQUAL;
        case NOT_EQUAL -> EQUAL;
        case LESS -> GREATER_OR_EQUAL;
        case LESS_OR_EQUAL -> GREATER;
        case GREATER -> LESS_OR_EQUAL;
        case GREATER_OR_EQUAL -> LESS;
        case NOT_DISTINCT -> DISTINCT;
        case DISTINCT -> NOT_DISTINCT;
      };
    }

    /** Whether the operator holds for two values that are not NULL and compare as {@code order}. */
    public boolean holds(int order) {
      return switch (this) {
        case EQUAL, NOT_DISTINCT -> order == 0;
        case NOT_EQUAL, DISTINCT -> order != 0;
        case LESS -> order < 0;
        case LESS_OR_EQUAL -> order <= 0;
        case GREATER -> order > 0;
        case GREATER_OR_EQUAL -> order >= 0;
      };
    }
  }

  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public List<Expression> operands() {
    return List.of(left, right);
  }

  @Override
  public Comparison withOperands(List<Expression> operands) {
    return new Comparison(kind, operands.get(0), operands.get(1));
  }

  @Override
  public String toString() {
    return left + " " + kind.symbol + " " + right;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
