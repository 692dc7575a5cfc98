package io.ogive.session;

import io.ogive.core.command.Command;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Parameter;
import io.ogive.core.plan.ConstantRows;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.ParameterRows;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.TableWrite;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns many runs of {@code INSERT ... VALUES (?, ...)} into one insert of all their rows. */
final class BulkInsert {
  private BulkInsert() {}

  /** Nothing, unless the command makes exactly one row from its parameters alone. */
  static Optional<Command.Write> of(Command command, List<Type> types, List<Batch> values) {
    if (!(command instanceof Command.Write write)
        || !(write.plan().operation() instanceof TableWrite insert)
        || insert.kind() != TableWrite.Kind.INSERT
        || !(write.plan().input(0).operation() instanceof ConstantRows constants)
        || constants.rows().size() != 1) {
      return Optional.empty();
    }
    List<Column> outputs = write.plan().input(0).outputs();
    int firstFreeId = outputs.stream().mapToInt(Column::id).max().orElse(0) + 1;
    List<Column> parameters =
        IntStream.range(0, types.size())
            .mapToObj(index -> new Column(firstFreeId + index, "?" + (index + 1), types.get(index)))
            .toList();
    List<Expression> row =
        constants.rows().get(0).stream().map(value -> overColumns(value, parameters)).toList();
    Estimate estimate = Estimate.ofRows(values.stream().mapToInt(Batch::size).sum());
    PlanNode source = new PlanNode(new ParameterRows(values), List.of(), parameters, estimate);
    PlanNode rows = new PlanNode(new Project(row), List.of(source), outputs, estimate);
    return Optional.of(new Command.Write(insert.of(rows)));
  }

  private static Expression overColumns(Expression value, List<Column> parameters) {
    return Expressions.rewrite(
        value, part -> part instanceof Parameter given ? parameters.get(given.index()) : part);
  }
}
