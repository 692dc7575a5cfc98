package io.ogive.exec.function.text;

import io.ogive.core.expression.Environment;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TypeRule;
import io.ogive.exec.function.regex.Re2Pattern;
import io.ogive.exec.function.regex.Regex;
import java.util.List;
import java.util.function.Function;

/** DuckDB's functions of regular expressions, which follow RE2's rules and not PostgreSQL's. */
public final class Re2Functions {
  /** The pattern of each row, under its options. */
  private static final class Patterns {
    private final TextArgument<Re2Pattern> plain;
    private final TextArgument<TextArgument<Re2Pattern>> optioned;

    Patterns(Environment run) {
      Function<String, TextArgument<Re2Pattern>> under =
          options -> new TextArgument<>(text -> new Re2Pattern(text, options, run::checkpoint));
      plain = under.apply("");
      optioned = new TextArgument<>(under);
    }

    Re2Pattern at(Arguments arguments, int row) {
      int last = arguments.count() - 1;
      return (last > 1 && arguments.vectors().get(last) instanceof TextVector options
              ? optioned.at(options, row)
              : plain)
          .at(arguments.text(1), row);
    }
  }

  private Re2Functions() {}

  public static List<ScalarFunction> entries() {
    Type text = Type.VARCHAR;
    return List.of(
        ScalarFunction.of(
                "regexp_extract",
                "regexp_extract(text, pattern[, group][, options])",
                "The first match of an RE2 pattern, or a group of it; empty if there is none.",
                TypeRule.optionalAfter(2, text, text, text, Type.BIGINT, text)
                    .or(TypeRule.returning(text, text, text, text)),
                (call, run) -> extract(new Patterns(run)))
            .risking(Risk.AFTER_FIRST),
        ScalarFunction.of(
                "regexp_full_match",
                "regexp_full_match(text, pattern[, options])",
                "Whether the whole text matches an RE2 pattern.",
                TypeRule.optionalAfter(2, Type.BOOLEAN, text, text, text),
                (call, run) -> fullMatch(new Patterns(run)))
            .risking(Risk.AFTER_FIRST));
  }

  private static Kernel extract(Patterns patterns) {
    return RowKernels.writing(
        (arguments, row, result) -> {
          long group =
              arguments.count() > 2 && arguments.vectors().get(2) instanceof LongVector groups
                  ? groups.values()[row]
                  : 0;
          if (group < 0 || group > Regex.MOST_GROUPS) {
            throw KernelErrors.invalidArgument("the group must be from 0 to " + Regex.MOST_GROUPS);
          }
          Re2Pattern pattern = patterns.at(arguments, row);
          if (pattern.find(arguments.text(0), row, (int) group)) {
            result.append(arguments.text(0).bytes(), pattern.start(), pattern.end());
          }
        });
  }

  private static Kernel fullMatch(Patterns patterns) {
    return RowKernels.computing(
        Type.BOOLEAN,
        (arguments, row) -> patterns.at(arguments, row).matches(arguments.text(0), row) ? 1 : 0);
  }
}
