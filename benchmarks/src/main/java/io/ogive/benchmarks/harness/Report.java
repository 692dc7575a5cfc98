package io.ogive.benchmarks.harness;

import com.google.common.base.Strings;
import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints a Markdown table a row at a time, so that a long benchmark shows its progress. */
public final class Report {
  private static final int LEAST_WIDTH = 9;

  private final List<String> headings;

  public Report(String... headings) {
    this.headings = List.of(headings);
    System.out.println();
    row((Object[]) headings);
    row(
        IntStream.range(0, headings.length)
            .mapToObj(at -> "-".repeat(width(at) - 1) + ":")
            .toArray());
  }

  /** Prints a line of prose. */
  @FormatMethod
  public static void say(String format, Object... arguments) {
    System.out.println(String.format(Locale.ROOT, format, arguments));
  }

  /** Doubles get about three digits. */
  public void row(Object... cells) {
    System.out.println(
        IntStream.range(0, cells.length)
            .mapToObj(at -> Strings.padStart(text(cells[at]), width(at), ' '))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  private int width(int column) {
    return Math.max(LEAST_WIDTH, headings.get(column).length());
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      double size = Math.abs(number);
      return String.format(
          Locale.ROOT,
          size >= 100 ? "%,.0f" : size >= 10 ? "%.1f" : size >= 0.1 ? "%.2f" : "%.3f",
          number);
    }
    return cell instanceof Long number
        ? String.format(Locale.ROOT, "%,d", number)
        : cell.toString();
  }
}
