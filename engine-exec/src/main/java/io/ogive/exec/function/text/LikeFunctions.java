package io.ogive.exec.function.text;

import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TypeRule;
import io.ogive.exec.function.regex.RequiredText;
import java.util.List;
import java.util.Optional;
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

  /** What a text must hold if this function, given these further arguments, is to be true of it. */
  public static Optional<RequiredText> requiredText(String function, List<String> arguments) {
    if (!function.equals("like") && !function.equals("ilike")) {
      return Optional.empty();
    }
    String escape = arguments.size() > 1 ? arguments.get(1) : "\\";
    return Optional.of(
        new LikePattern(arguments.get(0), escape, function.equals("ilike")).requiredText());
  }

  private static boolean isConstant(TextVector text) {
    return text.entries().size() == 1 && text.nulls() == null;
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
      if (isConstant(patternText)
          && (escapeText == null || isConstant(escapeText))
          && NullBits.count(arguments.nulls(), rows) < rows) {
        (escapeText == null ? withBackslash : escapes.at(escapeText, 0))
            .at(patternText, 0)
            .matchAll(text, rows, result);
        for (int row = 0; arguments.nulls() != null && row < rows; row++) {
          result[row] = arguments.isNull(row) ? 0 : result[row];
        }
        return new LongVector(result, arguments.nulls());
      }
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
