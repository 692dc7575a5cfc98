package io.ogive.core.plan;

import com.google.common.base.Joiner;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;

/**
 * The elements of some arrays side by side, with NULL for those that have ended.
 *
 * @param columns one for each array, and then the position from 1
 */
public record Unnest(List<Expression> arguments, List<Column> columns) implements Generator {
  @Override
  public Details details() {
    return new Details().with("unnest", Joiner.on(", ").join(arguments));
  }
}
