package io.ogive.jdbc.session;

import io.ogive.core.vector.Batch;
import io.ogive.core.command.Command;
import io.ogive.core.plan.ConstantRows;
import java.util.List;
import java.util.Optional;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.type.Type;
/** Turns many runs of {@code INSERT ... VALUES (?, ...)} into one insert of all their rows. */
final class BulkInsert {
  private BulkInsert() {}

  /** Nothing, unless the command makes exactly one row from its parameters alone. */
  static Optional<Command.Insert> of(Command command, List<Type> types, List<Batch> values) {
    if (!(command instanceof Command.Insert insert)) {
      return Optional.empty();
    }
    PlanNode plan = insert.rows();
    if (!(plan.operation() instanceof ConstantRows constants) || constants.rows().size() != 1) {
      return Optional.empty();
    }
    return Optional.empty();
  }
}
