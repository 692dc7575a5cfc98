package io.ogive.optimizer.sql.ast;

import io.ogive.core.error.SqlPosition;
import java.util.List;

/** Names with dots between them, such as {@code public.sales} or {@code s.amount}. */
public record QualifiedName(List<Identifier> parts) {
  public static QualifiedName of(Identifier name) {
    return new QualifiedName(List.of(name));
  }

  public Identifier last() {
    return parts.get(parts.size() - 1);
  }

  /** Whether this is {@code table.*}, as an argument of a function. */
  public boolean endsInStar() {
    return !isSimple() && last().matches("*");
  }

  public boolean isSimple() {
    return parts.size() == 1;
  }

  /** What stands before the last dot of a name that is not simple. */
  public QualifiedName qualifier() {
    return new QualifiedName(parts.subList(0, parts.size() - 1));
  }

  public SqlPosition position() {
    return parts.get(0).position();
  }
}
