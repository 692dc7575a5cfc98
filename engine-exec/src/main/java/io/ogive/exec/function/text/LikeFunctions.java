package io.ogive.exec.function.text;

import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.function.Function;

/** LIKE and ILIKE. */
public final class LikeFunctions {
  private LikeFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule rule =
        TypeRule.optionalAfter(2, Type.BOOLEAN, Type.VARCHAR, Type.VARCHAR, Type.VARCHAR);
    return List.of(
        ScalarFunction.of(
                "like",
                "text LIKE pattern [ESCAPE character]",
                "Whether the text matches, where % is any text, _ is any character, and a backslash escapes.",
                rule,
                call -> like(false))
            .risking(Risk.AFTER_FIRST),
        ScalarFunction.of(
                "ilike",
                "text ILIKE pattern [ESCAPE character]",
                "LIKE, ignoring case.",
                rule,
                call -> like(true))
            .risking(Risk.AFTER_FIRST));
  }

  private static Kernel like(boolean ignoreCase) {
    Function<String, TextArgument<LikePattern>> withEscape =
        escape -> new TextArgument<>(pattern -> new LikePattern(pattern, escape, ignoreCase));
    TextArgument<LikePattern> withBackslash = withEscape.apply("\\");
    TextArgument<TextArgument<LikePattern>> escapes = new TextArgument<>(withEscape);
    return (arguments, buffers) -> {
      int rows = arguments.rows();
      TextVector text =
          ignoreCase
              ? LetterCase.LOWER.apply(arguments.text(0), rows, buffers.text())
              : arguments.text(0);
      TextVector patternText = arguments.text(1);
      TextVector escapeText = arguments.count() > 2 ? arguments.text(2) : null;
      long[] result = buffers.longs(rows);
      for (int row = 0; row < rows; row++) {
        if (arguments.isNull(row)) {
          result[row] = 0;
        } else {
          TextArgument<LikePattern> patterns =
              escapeText == null ? withBackslash : escapes.at(escapeText, row);
          result[row] =
              patterns.at(patternText, row).matches(text.bytes(), text.start(row), text.end(row))
                  ? 1
                  : 0;
        }
      }
      return new LongVector(result, arguments.nulls());
    };
  }
}
