package io.ogive.optimizer.syntax;

import io.ogive.core.clause.WindowFrame;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Signature;
import io.ogive.optimizer.typing.AggregateOrder;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** A window as it is written, which the grammar fills in. */
final class WindowSpecification {
  /** One end of a frame. */
  record Bound(WindowFrame.Kind kind, @Nullable SqlNode offset) {
    static final Bound CURRENT_ROW = new Bound(WindowFrame.Kind.CURRENT_ROW, null);

    /** The offset is null for UNBOUNDED. */
    static Bound of(@Nullable SqlNode offset, Token direction) {
      if (direction.kind == GrammarConstants.PRECEDING) {
        return new Bound(
            offset == null ? WindowFrame.Kind.UNBOUNDED_PRECEDING : WindowFrame.Kind.PRECEDING,
            offset);
      }
      return new Bound(
          offset == null ? WindowFrame.Kind.UNBOUNDED_FOLLOWING : WindowFrame.Kind.FOLLOWING,
          offset);
    }
  }

  private record Frame(WindowFrame.Unit unit, Bound start, Bound end) {
    static final Frame DEFAULT =
        new Frame(
            WindowFrame.Unit.RANGE,
            new Bound(WindowFrame.Kind.UNBOUNDED_PRECEDING, null),
            Bound.CURRENT_ROW);

    List<SqlNode> offsets() {
      return Stream.concat(Stream.ofNullable(start.offset()), Stream.ofNullable(end.offset()))
          .toList();
    }
  }

  private final List<SqlNode> partition = new ArrayList<>();
  private final List<SqlNode> order = new ArrayList<>();
  private final List<Signature.Direction> directions = new ArrayList<>();
  private @Nullable Token base;
  private boolean copies;
  private @Nullable Frame frame;

  /** Whether the first token in a window's parentheses names another window. */
  static boolean isName(Token token) {
    return switch (token.kind) {
      case GrammarConstants.PARTITION,
          GrammarConstants.ROWS,
          GrammarConstants.RANGE,
          GrammarConstants.GROUPS ->
          false;
      default -> Tokens.isWord(token.kind);
    };
  }

  /** Starts from a named window: a copy to add to if in parentheses, or else that very window. */
  void basedOn(Token name, boolean inParentheses) {
    base = name;
    copies = inParentheses;
  }

  void partitionBy(List<SqlNode> keys) {
    keys.forEach(key -> partition.addAll(ExpressionNodes.fields(key)));
  }

  void orderBy(SqlNode key, Signature.Direction direction) {
    order.add(key);
    directions.add(direction);
  }

  void frame(Token unit, Bound start, Bound end) {
    String problem = problemWith(start.kind(), end.kind());
    if (problem != null) {
      throw Tokens.error(ErrorCode.WINDOWING_ERROR, problem, unit);
    }
    frame =
        new Frame(
            switch (unit.kind) {
              case GrammarConstants.RANGE -> WindowFrame.Unit.RANGE;
              case GrammarConstants.GROUPS -> WindowFrame.Unit.GROUPS;
              default -> WindowFrame.Unit.ROWS;
            },
            start,
            end);
  }

  private static @Nullable String problemWith(WindowFrame.Kind start, WindowFrame.Kind end) {
    if (start == WindowFrame.Kind.UNBOUNDED_FOLLOWING) {
      return "frame start cannot be UNBOUNDED FOLLOWING";
    }
    if (end == WindowFrame.Kind.UNBOUNDED_PRECEDING) {
      return "frame end cannot be UNBOUNDED PRECEDING";
    }
    return start.compareTo(end) <= 0
        ? null
        : "frame starting from %s row cannot have preceding rows"
            .formatted(start == WindowFrame.Kind.CURRENT_ROW ? "current" : "following");
  }

  /** Takes over what the window that it names has, and checks the whole. */
  void complete(Map<String, WindowSpecification> named, Token at) {
    if (base != null) {
      WindowSpecification other = named.get(Tokens.key(base));
      if (other == null) {
        throw Tokens.error(
            ErrorCode.UNKNOWN_OBJECT, "window \"" + Tokens.name(base) + "\" does not exist", base);
      }
      inherit(other, base);
    }
    if (frame != null) {
      require(
          frame.unit() != WindowFrame.Unit.RANGE || frame.offsets().isEmpty() || order.size() == 1,
          "RANGE with offset PRECEDING/FOLLOWING requires exactly one ORDER BY column",
          at);
      require(
          frame.unit() != WindowFrame.Unit.GROUPS || !order.isEmpty(),
          "GROUPS mode requires an ORDER BY clause",
          at);
    }
  }

  private void inherit(WindowSpecification other, Token name) {
    String window = "window \"" + Tokens.name(name) + '"';
    require(partition.isEmpty(), "cannot override PARTITION BY clause of " + window, name);
    require(
        order.isEmpty() || other.order.isEmpty(),
        "cannot override ORDER BY clause of " + window,
        name);
    require(
        !copies || other.frame == null,
        "cannot copy " + window + " because it has a frame clause",
        name);
    partition.addAll(other.partition);
    order.addAll(other.order);
    directions.addAll(other.directions);
    if (!copies) {
      frame = other.frame;
    }
  }

  private static void require(boolean satisfied, String problem, Token at) {
    if (!satisfied) {
      throw Tokens.error(ErrorCode.WINDOWING_ERROR, problem, at);
    }
  }

  Term.Window term(String function, int arguments, AggregateOrder argumentOrder, boolean filtered) {
    Frame used = Objects.requireNonNullElse(frame, Frame.DEFAULT);
    return new Term.Window(
        function,
        arguments,
        argumentOrder,
        filtered,
        partition.size(),
        List.copyOf(directions),
        used.unit(),
        used.start().kind(),
        used.end().kind());
  }

  /** The operands that the window gives its {@link #term}. */
  List<SqlNode> operands() {
    return Stream.of(partition, order, Objects.requireNonNullElse(frame, Frame.DEFAULT).offsets())
        .flatMap(List::stream)
        .toList();
  }
}
