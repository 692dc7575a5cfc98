package io.ogive.cli.terminal;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import org.jline.terminal.*;
import org.jline.utils.AttributedString;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp.Capability;

/** Lines that are redrawn in place, and erased on closing. */
public final class LiveArea implements AutoCloseable {
  private final Terminal terminal;
  private final Display display;
  private final boolean echoed;

  LiveArea(Terminal terminal) {
    this.terminal = terminal;
    this.display = new Display(terminal, /* fullscreen= */ false);
    // An echoed key, even the ^C that ends the drawing, would move the cursor unnoticed.
    this.echoed = terminal.echo(false);
  }

  /** How many lines fit. The cursor takes one more, and cannot return to any that scroll away. */
  public int height() {
    return Math.max(0, terminal.getSize().getRows() - 1);
  }

  /** Replaces the lines, cut to the screen. A terminal that cannot go back shows nothing. */
  public void draw(List<String> lines) {
    Size size = terminal.getSize();
    if (terminal.getStringCapability(Capability.cursor_up) == null || size.getColumns() == 0) {
      return;
    }
    List<AttributedString> shown = new ArrayList<>();
    for (String line : Iterables.limit(lines, height())) {
      shown.add(
          new AttributedString(
              new AttributedString(line).columnSubSequence(0, size.getColumns() - 1) + "\n"));
    }
    shown.add(AttributedString.EMPTY);
    display.resize(size);
    display.update(shown, size.cursorPos(shown.size() - 1, 0));
  }

  @Override
  public void close() {
    draw(List.of());
    terminal.echo(echoed);
  }
}
