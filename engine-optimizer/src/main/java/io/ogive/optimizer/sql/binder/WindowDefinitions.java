package io.ogive.optimizer.sql.binder;

import io.ogive.core.clause.WindowFrame;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.WindowSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The WINDOW clause of one SELECT. Each window may start from one before it. */
final class WindowDefinitions {
  private final Map<String, WindowSpec> named = new HashMap<>();

  WindowDefinitions(List<WindowSpec.Named> clause) {
    for (WindowSpec.Named definition : clause) {
      Identifier name = definition.name();
      require(
          named.put(name.key(), complete(definition.window(), name)) == null,
          "window " + name.quoted() + " is already defined",
          name);
    }
  }

  /** The window with what it takes over from the one that it names, checked as a whole. */
  WindowSpec complete(WindowSpec written, Identifier at) {
    FunctionCalls.refuseWindows(
        written.expressions(),
        ErrorCode.WINDOWING_ERROR,
        "window functions are not allowed in window definitions");
    Identifier base = written.base();
    WindowSpec window = base == null ? written : inherit(written, base);
    WindowSpec.Frame frame = window.frame();
    if (frame != null) {
      require(
          frame.unit() != WindowFrame.Unit.RANGE
              || frame.offsets().isEmpty()
              || window.order().size() == 1,
          "RANGE with offset PRECEDING/FOLLOWING requires exactly one ORDER BY column",
          at);
      require(
          frame.unit() != WindowFrame.Unit.GROUPS || !window.order().isEmpty(),
          "GROUPS mode requires an ORDER BY clause",
          at);
    }
    return window;
  }

  private WindowSpec inherit(WindowSpec written, Identifier name) {
    String window = "window " + name.quoted();
    WindowSpec base = named.get(name.key());
    if (base == null) {
      throw Positions.error(ErrorCode.UNKNOWN_OBJECT, window + " does not exist", name);
    }
    if (!written.inParentheses()) {
      return base;
    }
    require(
        written.partition().isEmpty(), "cannot override PARTITION BY clause of " + window, name);
    require(
        written.order().isEmpty() || base.order().isEmpty(),
        "cannot override ORDER BY clause of " + window,
        name);
    require(base.frame() == null, "cannot copy " + window + " because it has a frame clause", name);
    return new WindowSpec(
        null,
        true,
        base.partition(),
        base.order().isEmpty() ? written.order() : base.order(),
        written.frame());
  }

  private static void require(boolean satisfied, String problem, Identifier at) {
    if (!satisfied) {
      throw Positions.error(ErrorCode.WINDOWING_ERROR, problem, at);
    }
  }
}
