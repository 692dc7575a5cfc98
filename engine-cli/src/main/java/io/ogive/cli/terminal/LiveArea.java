package io.ogive.cli.terminal;

import java.util.List;
import org.jline.terminal.Terminal;

/** Lines that are redrawn in place, and erased on closing. */
public final class LiveArea implements AutoCloseable {
  private final Terminal terminal;
  private final boolean redraws;
  private int drawn;

  LiveArea(Terminal terminal, boolean redraws) {
    this.terminal = terminal;
    this.redraws = redraws;
  }

  /** How many lines fit. The cursor takes one more, and cannot return to any that scroll away. */
  public int height() {
    return Math.max(0, terminal.getSize().getRows() - 1);
  }

  /** Replaces the lines, cut to the screen. A terminal that cannot go back shows nothing. */
  public void draw(List<String> lines) {
    if (!redraws) {
      return;
    }
    // JLine's Display would redraw less, but it turns the characters of a box into ASCII.
    StringBuilder frame = new StringBuilder(AnsiEscapes.up(drawn));
    drawn = Math.min(lines.size(), height());
    lines
        .subList(0, drawn)
        .forEach(line -> frame.append(AnsiEscapes.ERASE_LINE).append(line).append('\n'));
    terminal.writer().write(AnsiEscapes.unwrapped(frame + AnsiEscapes.ERASE_BELOW));
    terminal.flush();
  }

  @Override
  public void close() {
    draw(List.of());
  }
}
