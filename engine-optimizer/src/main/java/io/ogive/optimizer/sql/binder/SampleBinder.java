package io.ogive.optimizer.sql.binder;

import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.Sampling;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TableRef;
import io.ogive.optimizer.sql.binder.typing.Coercion;
import java.util.List;

/** Binds the sample of an item of FROM, whose rows are bound. */
final class SampleBinder {
  private static final String CLAUSE = "a sample";

  private final BindContext context;

  SampleBinder(BindContext context) {
    this.context = context;
  }

  Relation bind(TableRef.Sampled written, Relation rows) {
    Relation input = rows;
    Column rowId = null;
    if (rows instanceof Relation.Scan scan && scan.isStored()) {
      rowId = context.allocator().newColumn("row id", Type.BIGINT);
      input = scan.withRowId(rowId);
    }
    Column draw =
        written.method() == Sampling.Method.RESERVOIR
            ? context.allocator().newColumn("draw", Type.DOUBLE)
            : null;
    Expression percent = written.inRows() ? null : number(written.size());
    Relation sample =
        new Relation.Sample(
            input, new Sampling(written.method(), percent, seed(written), rowId, draw));
    if (draw != null) {
      List<SortKey> byDraw = List.of(new SortKey(draw, false, false));
      sample =
          percent == null
              ? firstRows(sample, byDraw, written.size())
              : firstShare(sample, byDraw, percent);
    }
    return sample.select(rows.outputs());
  }

  private Expression seed(TableRef.Sampled written) {
    Expr seed = written.seed();
    return seed == null ? call("random") : number(seed);
  }

  private Relation firstRows(Relation rows, List<SortKey> order, Expr size) {
    Expression count =
        Positions.at(size.position(), () -> context.coercion().wholeNumber(CLAUSE, constant(size)));
    return new Relation.Limit(new Relation.Sort(rows, order), new RowRange(RowRange.ABSENT, count));
  }

  private Relation firstShare(Relation rows, List<SortKey> order, Expression percent) {
    WindowCall place =
        new WindowCall(
            context.allocator().newColumn("share", Type.DOUBLE),
            context.functions().resolve(FunctionKind.WINDOW, "cume_dist", List.of()));
    return new Relation.Filter(
        new Relation.Window(rows, List.of(), order, List.of(place)),
        new Comparison(
            Comparison.Kind.LESS_OR_EQUAL,
            place.output(),
            call("/", percent, new Literal(Type.DOUBLE, 100.0))));
  }

  private Expression call(String function, Expression... arguments) {
    return context.typer().type(new ExprOperator.Function(function), List.of(arguments));
  }

  private Expression number(Expr written) {
    Expression value = constant(written);
    if (!value.type().isNumeric()
        && !value.type().equals(Type.NULL)
        && !Coercion.isUntyped(value)) {
      throw Positions.error(
          ErrorCode.TYPE_MISMATCH, CLAUSE + " takes a number, not " + value.type(), written);
    }
    return Positions.at(written.position(), () -> context.coercion().convert(value, Type.DOUBLE));
  }

  private Expression constant(Expr written) {
    if (ExpressionBinder.hasSubquery(written)) {
      throw Positions.notSupported(
          "a subquery in the size or seed of " + CLAUSE, written.position());
    }
    return ExpressionBinder.ofConstants(context, CLAUSE).bind(written);
  }
}
