package io.ogive.optimizer.calcite.views;

import com.google.common.base.Ascii;
import com.google.common.base.Enums;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.optimizer.calcite.bridge.Bridge;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * Lets the start of a period stand for a moment in it, where that changes no result. A view by
 * {@code date_trunc('day', at)} thus serves {@code extract(year FROM at)} and {@code at < DATE
 * '2025-03-01'}.
 */
final class Periods {

  /** Each divides those after it, but for the week. */
  private enum Grain {
    SECOND,
    MINUTE,
    HOUR,
    DAY,
    WEEK,
    MONTH,
    QUARTER,
    YEAR;

    boolean divides(Grain other) {
      return this == other || (this != WEEK && compareTo(other) < 0);
    }

    boolean startsAt(long micros) {
      LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(micros, Values.MICROS_PER_DAY));
      return switch (this) {
        case SECOND -> micros % Values.MICROS_PER_SECOND == 0;
        case MINUTE -> micros % (60 * Values.MICROS_PER_SECOND) == 0;
        case HOUR -> micros % (3600 * Values.MICROS_PER_SECOND) == 0;
        case DAY -> micros % Values.MICROS_PER_DAY == 0;
        case WEEK -> DAY.startsAt(micros) && day.getDayOfWeek() == DayOfWeek.MONDAY;
        case MONTH -> DAY.startsAt(micros) && day.getDayOfMonth() == 1;
        case QUARTER -> MONTH.startsAt(micros) && day.getMonthValue() % 3 == 1;
        case YEAR -> DAY.startsAt(micros) && day.getDayOfYear() == 1;
      };
    }
  }

  /** A field that holds the start of the period in which a moment lies. */
  private record Start(RexNode moment, Grain grain, RexNode field) {}

  private final Facts facts;
  private final Bridge bridge;
  private final List<Start> starts = new ArrayList<>();

  Periods(Facts facts, Bridge bridge) {
    this.facts = facts;
    this.bridge = bridge;
  }

  /** Notes the field, if the expression that it holds is the start of a period. */
  void offer(RexNode expression, RexNode field) {
    offer(expression, field, Grain.SECOND);
  }

  /** The field has been cut once more, to the given grain. */
  private void offer(RexNode expression, RexNode field, Grain cut) {
    if (expression instanceof RexCall call && isMoment(call) && !call.operands.isEmpty()) {
      RexNode operand = call.operands.get(call.operands.size() - 1);
      Expression outline = outline(call, operand);
      Grain grain = outline == null ? null : truncatesTo(outline);
      if (grain == Grain.DAY && outline instanceof Cast) {
        // As in date_trunc('month', at)::DATE.
        offer(operand, field, grain);
      }
      if (grain != null) {
        starts.add(new Start(moment(operand), grain.divides(cut) ? cut : grain, field));
      }
    }
  }

  /** What the call may read in place of this operand, if anything. */
  @Nullable RexNode standIn(RexCall call, RexNode operand) {
    Expression outline = starts.isEmpty() ? null : outline(call, operand);
    if (outline != null) {
      RexNode moment = moment(operand);
      for (Start start : starts) {
        if (start.moment().equals(moment) && isConstantWithin(start.grain(), outline)) {
          return bridge.retype(start.field(), bridge.nullable(operand.getType()));
        }
      }
    }
    return null;
  }

  private boolean isMoment(RexNode node) {
    Type type = bridge.fromCalcite(node.getType());
    return type.equals(Type.DATE) || type.equals(Type.TIMESTAMP);
  }

  /** A date is the same moment as its midnight. */
  private RexNode moment(RexNode node) {
    return node instanceof RexCall call
            && call.isA(SqlKind.CAST)
            && bridge.fromCalcite(call.getType()).equals(Type.TIMESTAMP)
            && isMoment(call.operands.get(0))
        ? moment(call.operands.get(0))
        : facts.canonical(node);
  }

  /** The call with a column for the operand, if that is a moment and the others are constants. */
  private @Nullable Expression outline(RexCall call, RexNode operand) {
    if (!isMoment(operand)
        || !call.operands.stream()
            .allMatch(each -> each instanceof RexLiteral || each.equals(operand))) {
      return null;
    }
    RexNode slot = new RexInputRef(0, operand.getType());
    return bridge.fromCalcite(
        call.clone(
            call.getType(),
            call.operands.stream().map(each -> each.equals(operand) ? slot : each).toList()),
        List.of(new Column(0, "moment", bridge.fromCalcite(operand.getType()))));
  }

  private static boolean isConstantWithin(Grain grain, Expression outline) {
    if (outline instanceof Comparison test && test.right() instanceof Literal limit) {
      if (!(limit.value() instanceof Long stored)) {
        return false;
      }
      long step = limit.type().equals(Type.DATE) ? Values.MICROS_PER_DAY : 1;
      return switch (test.kind()) {
        case LESS, GREATER_OR_EQUAL -> grain.startsAt(stored * step);
        case LESS_OR_EQUAL, GREATER -> grain.startsAt((stored + 1) * step);
        default -> false;
      };
    }
    Grain read = truncatesTo(outline);
    if (read == null) {
      String unit = unit(outline, "extract", "date_part");
      read =
          switch (unit) {
            case "DOW", "ISODOW", "DOY" -> Grain.DAY;
            case "ISOYEAR" -> Grain.WEEK;
            case "SECOND" -> null; // It has a fraction.
            default -> named(unit);
          };
    }
    return read != null && grain.divides(read);
  }

  private static @Nullable Grain truncatesTo(Expression outline) {
    return outline instanceof Cast cast
            && cast.operand() instanceof Column
            && cast.type().equals(Type.DATE)
        ? Grain.DAY
        : named(unit(outline, "date_trunc"));
  }

  /** In upper case. It is empty unless one of these functions is called on the moment. */
  private static String unit(Expression outline, String... functions) {
    return outline instanceof Call call
            && List.of(functions).contains(call.function().name())
            && call.operands().get(0) instanceof Literal literal
            && literal.value() instanceof String unit
            && call.operands().get(1) instanceof Column
        ? Ascii.toUpperCase(unit)
        : "";
  }

  private static @Nullable Grain named(String unit) {
    return Enums.getIfPresent(Grain.class, unit).orNull();
  }
}
