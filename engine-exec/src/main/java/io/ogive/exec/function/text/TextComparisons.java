package io.ogive.exec.function.text;

import io.ogive.core.expression.Environment;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.List;

/** Functions that tell whether one text is in another, or how far apart two are. */
public final class TextComparisons {
  private TextComparisons() {}

  public static List<ScalarFunction> entries() {
    TypeRule test = TypeRule.returning(Type.BOOLEAN, Type.VARCHAR, Type.VARCHAR);
    TypeRule distance = TypeRule.returning(Type.INTEGER, Type.VARCHAR, Type.VARCHAR);
    return List.of(
        ScalarFunction.of(
                "contains",
                "contains(text, sought)",
                "Whether the sought text occurs in the text.",
                test,
                call ->
                    RowKernels.computing(
                        Type.BOOLEAN,
                        (arguments, row) ->
                            occursFrom(arguments.text(0).start(row), arguments, row)))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "ends_with suffix",
                "ends_with(text, suffix)",
                "Whether the text ends with the suffix.",
                test,
                call -> RowKernels.computing(Type.BOOLEAN, TextComparisons::endsWith))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "levenshtein editdist3",
                "levenshtein(text, text)",
                "The fewest characters to add, drop or replace to make one text the other.",
                distance,
                (call, run) -> RowKernels.computing(Type.INTEGER, new Levenshtein(run)))
            .risking(Risk.NONE),
        ScalarFunction.of(
            "hamming mismatches",
            "hamming(text, text)",
            "The number of places at which two texts of one length differ.",
            distance,
            call -> RowKernels.computing(Type.INTEGER, TextComparisons::hamming)));
  }

  private static long occursFrom(int from, Arguments arguments, int row) {
    return TextFunctions.find(arguments.text(0), from, arguments.text(1), row) >= 0 ? 1 : 0;
  }

  private static long endsWith(Arguments arguments, int row) {
    TextVector suffix = arguments.text(1);
    int from = arguments.text(0).end(row) - (suffix.end(row) - suffix.start(row));
    return from < arguments.text(0).start(row) ? 0 : occursFrom(from, arguments, row);
  }

  private static long hamming(Arguments arguments, int row) {
    TextVector first = arguments.text(0);
    TextVector second = arguments.text(1);
    int i = first.start(row);
    int j = second.start(row);
    long differences = 0;
    while (i < first.end(row) && j < second.end(row)) {
      differences += Utf8.codePoint(first.bytes(), i) == Utf8.codePoint(second.bytes(), j) ? 0 : 1;
      i += Utf8.width(first.bytes()[i]);
      j += Utf8.width(second.bytes()[j]);
    }
    if (i < first.end(row) || j < second.end(row)) {
      throw KernelErrors.invalidArgument("hamming needs texts of one length");
    }
    return differences;
  }

  /**
   * Fills the table of distances between prefixes, and keeps one line of it, of the shorter text.
   */
  private static final class Levenshtein implements RowKernels.RowToLong {
    /** About a millisecond's work. */
    private static final int CELLS_PER_CHECKPOINT = 1 << 19;

    private final Environment run;
    private int[] line = new int[0];
    private long cells;

    Levenshtein(Environment run) {
      this.run = run;
    }

    @Override
    public long apply(Arguments arguments, int row) {
      TextVector first = arguments.text(0);
      TextVector second = arguments.text(1);
      return first.end(row) - first.start(row) < second.end(row) - second.start(row)
          ? distance(first, second, row)
          : distance(second, first, row);
    }

    private int distance(TextVector across, TextVector down, int row) {
      byte[] bytes = across.bytes();
      int width = Utf8.characters(bytes, across.start(row), across.end(row));
      line = line.length > width ? line : new int[2 * width + 1];
      for (int i = 0; i <= width; i++) {
        line[i] = i;
      }
      for (int at = down.start(row); at < down.end(row); at += Utf8.width(down.bytes()[at])) {
        int character = Utf8.codePoint(down.bytes(), at);
        int diagonal = line[0]++;
        for (int i = 1, j = across.start(row); i <= width; i++, j += Utf8.width(bytes[j])) {
          int replaced = diagonal + (Utf8.codePoint(bytes, j) == character ? 0 : 1);
          diagonal = line[i];
          line[i] = Math.min(replaced, Math.min(line[i], line[i - 1]) + 1);
        }
        cells += width;
        if (cells > CELLS_PER_CHECKPOINT) {
          cells = 0;
          run.checkpoint();
        }
      }
      return line[width];
    }
  }
}
