package io.ogive.cli.text;

import java.io.Writer;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * What a stream leads to.
 *
 * @param redraws whether it can erase and move its cursor
 * @param columns its width at this moment
 */
public record Device(Kind kind, boolean redraws, boolean colour, IntSupplier columns) {
  public static final Device FILE = plain(Kind.FILE);
  public static final Device PIPE = plain(Kind.PIPE);

  /** For a stream of which nothing is known. */
  public static final Device OTHER = plain(Kind.OTHER);

  /** The kinds that the shell treats differently. */
  public enum Kind {
    TERMINAL,
    PIPE,
    FILE,
    OTHER
  }

  private static Device plain(Kind kind) {
    return new Device(kind, false, false, () -> Integer.MAX_VALUE);
  }

  /** A terminal with the abilities that TERM and NO_COLOR leave it. */
  public static Device terminal(Map<String, String> environment, IntSupplier columns) {
    boolean redraws = !environment.getOrDefault("TERM", "").startsWith("dumb");
    boolean colour = redraws && environment.getOrDefault("NO_COLOR", "").isEmpty();
    return new Device(Kind.TERMINAL, redraws, colour, columns);
  }

  public boolean isTerminal() {
    return kind == Kind.TERMINAL;
  }

  public int width() {
    return columns.getAsInt();
  }

  /** The text in a style, if the device has any. */
  public String paint(Style style, String text) {
    return colour ? style.apply(text) : text;
  }

  /** A writer through which no text can drive the device. Files and pipes get every character. */
  public Writer guard(Writer out) {
    return isTerminal() ? new GuardedWriter(out) : out;
  }
}
