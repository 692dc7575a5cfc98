package io.ogive.optimizer.sql.ast;

import com.google.common.collect.ImmutableList;
import io.ogive.core.clause.WindowFrame;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A window as it was written.
 *
 * @param base the named window that it starts from
 * @param inParentheses false in {@code OVER w}, which means that very window, frame and all
 */
public record WindowSpec(
    @Nullable Identifier base,
    boolean inParentheses,
    List<Expr> partition,
    List<SortItem> order,
    @Nullable Frame frame) {
  /** One end of a frame. */
  public record Bound(WindowFrame.Kind kind, @Nullable Expr offset) {
    public static final Bound CURRENT_ROW = new Bound(WindowFrame.Kind.CURRENT_ROW, null);
  }

  /** ROWS, RANGE or GROUPS. */
  public record Frame(
      WindowFrame.Unit unit, Bound start, Bound end, WindowFrame.Exclusion exclusion) {
    public List<Expr> offsets() {
      return Stream.concat(Stream.ofNullable(start.offset()), Stream.ofNullable(end.offset()))
          .toList();
    }
  }

  /** A window of a WINDOW clause. */
  public record Named(Identifier name, WindowSpec window) {}

  public List<Expr> expressions() {
    return ImmutableList.<Expr>builder()
        .addAll(partition)
        .addAll(SortItem.keys(order))
        .addAll(frame == null ? List.of() : frame.offsets())
        .build();
  }
}
