package io.ogive.exec.function.text;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVectorBuilder;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import io.ogive.exec.function.regex.Regex;
import java.util.List;

/** The functions of regular expressions that give arrays and sets. */
public final class RegexArrays {
  private static final Type TEXTS = Type.array(Type.VARCHAR);

  /** Appends the array of one row, or leaves it NULL. */
  private interface RowArray {
    void append(Regex regex, Arguments arguments, int row, ArrayVectorBuilder result);
  }

  private RegexArrays() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        entry(
            "regexp_match",
            "The groups of the first match, or the match if there are none; NULL without a match.",
            TEXTS,
            (regex, arguments, row, result) -> {
              TextVector text = arguments.text(0);
              if (regex.find(text, row, text.start(row))) {
                appendGroups(regex, text, result);
              } else {
                result.appendNull();
              }
            }),
        entry(
                "regexp_matches",
                "The same as a row, or with flag g a row for each match.",
                Type.array(TEXTS),
                RegexArrays::matches)
            .with(Trait.RETURNS_SET),
        entry(
            "regexp_split_to_array", "The pieces between the matches.", TEXTS, RegexArrays::split),
        entry("regexp_split_to_table", "The same, as rows.", TEXTS, RegexArrays::split)
            .with(Trait.RETURNS_SET));
  }

  private static ScalarFunction entry(String name, String description, Type type, RowArray writer) {
    boolean takesGlobal = type.element().isNested();
    return ScalarFunction.of(
            name,
            name + "(text, pattern[, flags])",
            description,
            TypeRule.optionalAfter(2, type, Type.VARCHAR, Type.VARCHAR, Type.VARCHAR),
            (call, run) -> {
              RegexFunctions.Patterns patterns =
                  RegexFunctions.patterns(
                      2,
                      "",
                      (pattern, flags) ->
                          new Regex(
                              pattern,
                              takesGlobal ? flags.replace("g", "") : flags,
                              run::checkpoint));
              ArrayVectorBuilder result = new ArrayVectorBuilder(type.element());
              return (arguments, buffers) -> {
                result.clear();
                for (int row = 0; row < arguments.rows(); row++) {
                  if (arguments.isNull(row)) {
                    result.appendNull();
                  } else {
                    writer.append(patterns.at(arguments, row), arguments, row, result);
                  }
                }
                return result.view();
              };
            })
        .risking(Risk.AFTER_FIRST)
        .notStrict();
  }

  private static void matches(
      Regex regex, Arguments arguments, int row, ArrayVectorBuilder result) {
    TextVector text = arguments.text(0);
    boolean all = arguments.count() > 2 && String.valueOf(arguments.text(2).get(row)).contains("g");
    for (boolean found = regex.find(text, row, text.start(row));
        found;
        found = all && regex.findNext(text, row)) {
      appendGroups(regex, text, (ArrayVectorBuilder) result.elements());
    }
    result.endArray();
  }

  private static void appendGroups(Regex regex, TextVector text, ArrayVectorBuilder result) {
    if (regex.groups() > Regex.MOST_GROUPS) {
      throw OgiveException.notSupported("a group after the ninth");
    }
    for (int group = Math.min(1, regex.groups()); group <= regex.groups(); group++) {
      append(text, regex.start(group), regex.end(group), result);
    }
    result.endArray();
  }

  /** As in PostgreSQL, an empty match splits nothing at either end, or just after another match. */
  private static void split(Regex regex, Arguments arguments, int row, ArrayVectorBuilder result) {
    TextVector text = arguments.text(0);
    int piece = text.start(row);
    for (boolean found = regex.find(text, row, piece); found; found = regex.findNext(text, row)) {
      if (regex.start(0) < text.end(row) && regex.end(0) > piece) {
        append(text, piece, regex.start(0), result);
        piece = regex.end(0);
      }
    }
    append(text, piece, text.end(row), result);
    result.endArray();
  }

  private static void append(TextVector text, int start, int end, ArrayVectorBuilder result) {
    if (start < 0) {
      result.elements().appendNull();
    } else {
      ((TextVectorBuilder) result.elements()).appendBytes(text.bytes(), start, end);
    }
  }
}
