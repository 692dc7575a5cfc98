package io.ogive.optimizer.binding;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.typing.Coercion;
import java.util.ArrayList;
import java.util.List;

/** Types {@code generate_series}. */
final class SeriesBinder {
  private SeriesBinder() {}

  /** Takes a start, a stop and perhaps a step. */
  static Relation bind(Toolkit tools, List<Expression> given) {
    Type type = Type.INTEGER;
    List<Expression> bounds = new ArrayList<>();
    for (Expression bound : given) {
      if (!Coercion.isUntyped(bound)
          && !bound.type().isInteger()
          && !bound.type().equals(Type.NULL)) {
        throw OgiveException.notSupported("generate_series over " + bound.type());
      }
      if (Coercion.isUntyped(bound) || bound.type().equals(Type.BIGINT)) {
        type = Type.BIGINT;
      }
      bounds.add(tools.coercion().convert(bound, Type.BIGINT));
    }
    return new Relation.Series(
        tools.allocator().newColumn("generate_series", type),
        bounds.get(0),
        bounds.get(1),
        bounds.size() > 2 ? bounds.get(2) : Literal.bigint(1));
  }
}
