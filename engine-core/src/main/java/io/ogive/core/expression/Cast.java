package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/** A conversion. */
public record Cast(Expression operand, Type type, Mode mode) implements Expression {
  /** What happens to a value that the type cannot hold. */
  public enum Mode {
    /** An error, except that text is cut to a VARCHAR's length. */
    EXPLICIT,
    /** Always an error: the value is on its way into a table. */
    ASSIGNMENT,
    /** NULL. */
    TRY,
    /**
     * A DECIMAL just beyond the type's range, so that it still compares rightly with every value of
     * the type. It may only be compared.
     */
    COMPARED
  }

  /** The operand in the type, converted only if it has another. */
  public static Expression to(Type type, Expression operand) {
    return operand.type().equals(type) ? operand : new Cast(operand, type, Mode.EXPLICIT);
  }

  @Override
  public List<Expression> operands() {
    return List.of(operand);
  }

  @Override
  public Cast withOperands(List<Expression> operands) {
    return new Cast(operands.get(0), type, mode);
  }

  @Override
  public String toString() {
    return (mode == Mode.TRY ? "TRY_CAST(" : "CAST(")
        + operand
        + " AS "
        + type
        + (type.zone().isUtc() ? "" : " IN " + type.zone())
        + ")";
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
