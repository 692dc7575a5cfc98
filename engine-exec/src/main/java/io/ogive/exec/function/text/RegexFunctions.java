package io.ogive.exec.function.text;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.BOOLEAN;
import static io.ogive.core.type.Type.INTEGER;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.exec.function.RowKernels.computing;
import static io.ogive.exec.function.RowKernels.writing;
import static io.ogive.exec.function.TypeRule.optionalAfter;
import static io.ogive.exec.function.TypeRule.returning;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Environment;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TextEntryWriter;
import io.ogive.exec.function.TypeRule;
import io.ogive.exec.function.regex.Regex;
import io.ogive.exec.function.regex.RequiredText;
import io.ogive.exec.function.regex.SimilarPatterns;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The functions of regular expressions. In all of them the text comes first, then the pattern. */
public final class RegexFunctions {
  /** The position of an argument that a function does not have. */
  private static final int ABSENT = Integer.MAX_VALUE;

  /** The pattern of a row. */
  interface Patterns {
    Regex at(Arguments arguments, int row);
  }

  /** The group to return of a row's match, which it has found, or -1. */
  private interface Finder {
    int find(Regex regex, Arguments arguments, int row);
  }

  private RegexFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule pair = returning(BOOLEAN, VARCHAR, VARCHAR);
    TypeRule triple = optionalAfter(2, BOOLEAN, VARCHAR, VARCHAR, VARCHAR);
    return List.of(
        entry(
            "~",
            "text ~ pattern",
            "Whether the regular expression matches anywhere; !~ is the negation.",
            pair,
            run -> test(flagged(ABSENT, run))),
        entry(
            "~*",
            "text ~* pattern",
            "The same, ignoring case; !~* is the negation.",
            pair,
            run ->
                test(
                    patterns(
                        ABSENT,
                        "i",
                        (pattern, flags) -> new Regex(pattern, flags, run::checkpoint)))),
        entry(
            "similar_to",
            "text SIMILAR TO pattern [ESCAPE character]",
            "Whether the whole text matches a LIKE pattern with alternatives, brackets and quantifiers.",
            triple,
            run -> test(similar(run))),
        entry(
            "regexp_like",
            "regexp_like(text, pattern[, flags])",
            "Whether the regular expression matches anywhere.",
            triple,
            run -> test(flagged(2, run))),
        entry(
            "regexp_count",
            "regexp_count(text, pattern[, start[, flags]])",
            "The number of matches.",
            optionalAfter(2, INTEGER, VARCHAR, VARCHAR, BIGINT, VARCHAR),
            run -> count(flagged(3, run))),
        entry(
            "regexp_instr",
            "regexp_instr(text, pattern[, start[, n[, after[, flags[, group]]]]])",
            "The position of the nth match, or if after is 1 of what follows it; 0 if there is none.",
            optionalAfter(2, INTEGER, VARCHAR, VARCHAR, BIGINT, BIGINT, BIGINT, VARCHAR, BIGINT),
            run -> position(flagged(5, run))),
        entry(
                "regexp_substr",
                "regexp_substr(text, pattern[, start[, n[, flags[, group]]]])",
                "The nth match or a group of it, or NULL.",
                optionalAfter(2, VARCHAR, VARCHAR, VARCHAR, BIGINT, BIGINT, VARCHAR, BIGINT),
                run ->
                    part(
                        flagged(4, run),
                        (regex, arguments, row) -> findGroup(regex, arguments, row, 5)))
            .notStrict(),
        entry(
                "substring",
                "substring(text FROM pattern)",
                "The first match, or its first group if the pattern has one; or NULL.",
                returning(VARCHAR, VARCHAR, VARCHAR),
                run -> part(flagged(ABSENT, run), RegexFunctions::findFirst))
            .notStrict(),
        entry(
                "substring",
                "substring(text FROM pattern FOR escape)",
                "What matches between the two escaped double quotes of a SIMILAR TO pattern, or NULL.",
                returning(VARCHAR, VARCHAR, VARCHAR, VARCHAR),
                run -> part(similar(run), RegexFunctions::findFirst))
            .notStrict(),
        entry(
            "regexp_replace",
            "regexp_replace(text, pattern, replacement[, flags])",
            "The text with the first match replaced, or with flag g all; \\1 to \\9 insert groups and \\& the match.",
            optionalAfter(3, VARCHAR, VARCHAR, VARCHAR, VARCHAR, VARCHAR),
            run -> replace(false, run)),
        entry(
            "regexp_replace",
            "regexp_replace(text, pattern, replacement, start[, n[, flags]])",
            "The text with the nth match replaced, or all if n is 0.",
            optionalAfter(4, VARCHAR, VARCHAR, VARCHAR, VARCHAR, BIGINT, BIGINT, VARCHAR),
            run -> replace(true, run)));
  }

  /** What a text must hold if this function, given these further arguments, is to be true of it. */
  public static Optional<RequiredText> requiredText(String function, List<String> arguments) {
    String flags =
        switch (function) {
          case "~", "regexp_like" -> arguments.size() > 1 ? arguments.get(1) : "";
          case "~*" -> "i";
          default -> null;
        };
    return Optional.ofNullable(flags)
        .map(letters -> new Regex(arguments.get(0), letters, () -> {}).requiredText());
  }

  private static ScalarFunction entry(
      String name,
      String usage,
      String description,
      TypeRule rule,
      Function<Environment, Kernel> kernel) {
    return ScalarFunction.of(name, usage, description, rule, (call, run) -> kernel.apply(run))
        .risking(Risk.AFTER_FIRST);
  }

  private static Patterns flagged(int position, Environment run) {
    return patterns(position, "", (pattern, flags) -> new Regex(pattern, flags, run::checkpoint));
  }

  private static Patterns similar(Environment run) {
    return patterns(
        2,
        "\\",
        (pattern, escape) ->
            new Regex(SimilarPatterns.toRegex(pattern, escape), "", run::checkpoint));
  }

  /** Patterns whose meaning depends on one more argument, which has a default. */
  static Patterns patterns(
      int position, String fallback, BiFunction<String, String, Regex> compile) {
    Function<String, TextArgument<Regex>> given =
        option -> new TextArgument<>(pattern -> compile.apply(pattern, option));
    TextArgument<Regex> plain = given.apply(fallback);
    TextArgument<TextArgument<Regex>> options = new TextArgument<>(given);
    return (arguments, row) ->
        (position < arguments.count() ? options.at(arguments.text(position), row) : plain)
            .at(arguments.text(1), row);
  }

  private static Kernel test(Patterns patterns) {
    return computing(
        BOOLEAN,
        (arguments, row) -> patterns.at(arguments, row).occursIn(arguments.text(0), row) ? 1 : 0);
  }

  private static Kernel count(Patterns patterns) {
    return computing(
        INTEGER,
        (arguments, row) -> {
          Regex regex = patterns.at(arguments, row);
          TextVector text = arguments.text(0);
          long count = 0;
          for (boolean found = regex.find(text, row, start(arguments, 2, row));
              found;
              found = regex.findNext(text, row)) {
            count++;
          }
          return count;
        });
  }

  private static Kernel position(Patterns patterns) {
    return computing(
        INTEGER,
        (arguments, row) -> {
          long after = number(arguments, 4, row, "after", 0);
          if (after > 1) {
            throw KernelErrors.invalidArgument("the argument after must be 0 or 1");
          }
          Regex regex = patterns.at(arguments, row);
          TextVector text = arguments.text(0);
          int group = findGroup(regex, arguments, row, 6);
          return group < 0 || regex.start(group) < 0
              ? 0
              : 1
                  + Utf8.characters(
                      text.bytes(),
                      text.start(row),
                      after == 0 ? regex.start(group) : regex.end(group));
        });
  }

  private static Kernel part(Patterns patterns, Finder finder) {
    return (arguments, buffers) -> {
      TextEntryWriter result = buffers.text();
      long[] nulls = buffers.bits(arguments.rows(), false);
      for (int row = 0; row < arguments.rows(); row++) {
        Regex regex = arguments.isNull(row) ? null : patterns.at(arguments, row);
        int group = regex == null ? -1 : finder.find(regex, arguments, row);
        if (regex == null || group < 0 || regex.start(group) < 0) {
          NullBits.set(nulls, row);
        } else {
          result.append(arguments.text(0).bytes(), regex.start(group), regex.end(group));
        }
        result.endEntry();
      }
      return result.vector(nulls);
    };
  }

  private static int findFirst(Regex regex, Arguments arguments, int row) {
    TextVector text = arguments.text(0);
    return regex.find(text, row, text.start(row)) ? Math.min(1, regex.groups()) : -1;
  }

  private static int findGroup(Regex regex, Arguments arguments, int row, int position) {
    long group = number(arguments, position, row, "group", 0);
    boolean found =
        findNth(
            regex,
            arguments.text(0),
            row,
            start(arguments, 2, row),
            number(arguments, 3, row, "n", 1));
    // In a pattern without groups, PostgreSQL takes the whole match for the first.
    if (!found || group > Math.max(1, regex.groups())) {
      return -1;
    }
    if (group > Regex.MOST_GROUPS) {
      throw OgiveException.notSupported("a group after the ninth");
    }
    return (int) Math.min(group, regex.groups());
  }

  private static boolean findNth(Regex regex, TextVector text, int row, int from, long n) {
    boolean found = regex.find(text, row, from);
    for (long i = 1; found && i < n; i++) {
      found = regex.findNext(text, row);
    }
    return found;
  }

  private static Kernel replace(boolean positioned, Environment run) {
    int flags = positioned ? 5 : 3;
    Patterns patterns =
        patterns(
            flags,
            "",
            (pattern, letters) -> new Regex(pattern, letters.replace("g", ""), run::checkpoint));
    TextArgument<Boolean> global = new TextArgument<>(letters -> letters.contains("g"));
    return writing(
        (arguments, row, result) -> {
          Regex regex = patterns.at(arguments, row);
          TextVector text = arguments.text(0);
          long n =
              arguments.count() > 4
                  ? number(arguments, 4, row, "n", 0)
                  : arguments.count() > flags && global.at(arguments.text(flags), row) ? 0 : 1;
          int copied = text.start(row);
          for (boolean found =
                  findNth(regex, text, row, start(arguments, positioned ? 3 : ABSENT, row), n);
              found;
              found = n == 0 && regex.findNext(text, row)) {
            result.append(text.bytes(), copied, regex.start(0));
            expand(arguments, row, regex, result);
            copied = regex.end(0);
          }
          result.append(text.bytes(), copied, text.end(row));
        });
  }

  /** Writes the replacement for the last match. An unknown escape stays as it is. */
  private static void expand(Arguments arguments, int row, Regex regex, TextEntryWriter result) {
    TextVector replacement = arguments.text(2);
    byte[] bytes = replacement.bytes();
    int copied = replacement.start(row);
    for (int at = copied; at + 1 < replacement.end(row); at++) {
      int group = bytes[at] == '\\' ? "&123456789\\".indexOf(bytes[at + 1]) : -1;
      if (group >= 0) {
        result.append(bytes, copied, group > Regex.MOST_GROUPS ? at + 1 : at);
        if (regex.start(group) >= 0) {
          result.append(arguments.text(0).bytes(), regex.start(group), regex.end(group));
        }
        copied = ++at + 1;
      }
    }
    result.append(bytes, copied, replacement.end(row));
  }

  /** Where in the bytes a search begins; past the end if the text is too short. */
  private static int start(Arguments arguments, int position, int row) {
    TextVector text = arguments.text(0);
    long skipped = number(arguments, position, row, "start", 1) - 1;
    int at = Utf8.skip(text.bytes(), text.start(row), text.end(row), skipped);
    return Utf8.characters(text.bytes(), text.start(row), at) < skipped ? at + 1 : at;
  }

  /** An optional number, whose default is the least that it may be. */
  private static long number(Arguments arguments, int position, int row, String name, long least) {
    long value = position < arguments.count() ? arguments.longs(position)[row] : least;
    if (value < least) {
      throw KernelErrors.invalidArgument("the argument " + name + " must be at least " + least);
    }
    return value;
  }
}
