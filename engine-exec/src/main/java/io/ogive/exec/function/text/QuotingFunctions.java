package io.ogive.exec.function.text;

import static io.ogive.core.type.Type.VARCHAR;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSet;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextEntryWriter;
import io.ogive.exec.function.TypeRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code format}, and the functions that quote values for SQL. */
public final class QuotingFunctions {
  /** A position or a width has at most nine digits, so that it is an int. */
  private static final Pattern SPECIFIER =
      Pattern.compile(
          "%(?:%|(?:(?<position>\\d{1,9})\\$)?(?<left>-*+)(?<width>\\d{1,9})?(?<kind>.?))",
          Pattern.DOTALL);

  private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*+");

  /** The words that PostgreSQL or Ogive would not take for a name. */
  private static final ImmutableSet<String> RESERVED =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "all analyse analyze and any array as asc asymmetric authorization binary both case cast check collate "
                      + "collation column concurrently constraint create cross current_catalog current_date current_role "
                      + "current_schema current_time current_timestamp current_user default deferrable desc distinct do else "
                      + "end except false fetch for foreign freeze from full grant group having ilike in initially inner "
                      + "intersect into is isnull join lateral leading left like limit localtime localtimestamp natural not "
                      + "notnull null offset on only or order outer overlaps placing primary qualify references returning "
                      + "right select session_user similar some symmetric table tablesample then to trailing true union "
                      + "unique user using variadic verbose when where window with"));

  /** Gives a row's text from its arguments, which are text or null. */
  private interface Body {
    void write(List<@Nullable String> values, TextEntryWriter result);
  }

  private QuotingFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule anyValue =
        arguments -> arguments.size() == 1 ? TextFunctions.allAsText(arguments) : Optional.empty();
    return List.of(
        ScalarFunction.of(
                "format",
                "format(template, value, ...)",
                "The template with `%s` replaced by a value, `%I` by a name and `%L` by a literal; `%2$-10s` takes the second and pads it.",
                arguments ->
                    !arguments.isEmpty() && TextFunctions.isText(arguments.get(0))
                        ? TextFunctions.allAsOutput(arguments)
                        : Optional.empty(),
                call -> kernel(true, QuotingFunctions::format))
            .notStrict(),
        ScalarFunction.of(
            "quote_ident",
            "quote_ident(text)",
            "The name, in double quotes if it needs them.",
            TypeRule.returning(VARCHAR, VARCHAR),
            call -> kernel(true, (values, result) -> result.append(name(values.get(0))))),
        ScalarFunction.of(
            "quote_literal",
            "quote_literal(value)",
            "The value as a string literal.",
            anyValue,
            call -> kernel(true, (values, result) -> result.append(literal(values.get(0))))),
        ScalarFunction.of(
                "quote_nullable",
                "quote_nullable(value)",
                "The same, or the word NULL.",
                anyValue,
                call -> kernel(false, (values, result) -> result.append(literal(values.get(0)))))
            .notStrict());
  }

  private static Kernel kernel(boolean nullIfFirstIs, Body body) {
    Kernel rows =
        RowKernels.writing(
            (arguments, row, result) -> {
              List<@Nullable String> values = new ArrayList<>();
              for (Vector vector : arguments.vectors()) {
                Object value = vector.get(row);
                values.add(
                    value instanceof Long truth ? TextFunctions.letter(truth) : (String) value);
              }
              body.write(values, result);
            });
    return (arguments, buffers) ->
        rows.apply(
            new Arguments(
                arguments.vectors(),
                nullIfFirstIs ? arguments.text(0).nulls() : null,
                arguments.rows()),
            buffers);
  }

  private static void format(List<@Nullable String> values, TextEntryWriter result) {
    String template = Objects.requireNonNull(values.get(0));
    Matcher specifier = SPECIFIER.matcher(template);
    int copied = 0;
    int position = 0;
    while (specifier.find()) {
      result.append(template.substring(copied, specifier.start()));
      copied = specifier.end();
      if (specifier.group("kind") == null) {
        result.append("%");
        continue;
      }
      position =
          specifier.group("position") == null
              ? position + 1
              : Integer.parseInt(specifier.group("position"));
      String text = spelt(specifier.group("kind"), values, position);
      int width = Integer.parseInt(Objects.requireNonNullElse(specifier.group("width"), "0"));
      int padding = width - text.codePointCount(0, text.length());
      boolean left = !specifier.group("left").isEmpty();
      byte[] space = {' '};
      result.repeat(space, 0, 1, left ? 0 : padding);
      result.append(text);
      result.repeat(space, 0, 1, left ? padding : 0);
    }
    result.append(template.substring(copied));
  }

  private static String spelt(String kind, List<@Nullable String> values, int position) {
    UnaryOperator<@Nullable String> spelling =
        switch (kind) {
          case "s" -> Strings::nullToEmpty;
          case "I" -> QuotingFunctions::name;
          case "L" -> QuotingFunctions::literal;
          case "*" -> throw OgiveException.notSupported("a width that is an argument of format");
          default ->
              throw KernelErrors.invalidArgument(
                  "format knows %s, %I, %L and %%, but not %" + kind);
        };
    if (position < 1 || position >= values.size()) {
      throw KernelErrors.invalidArgument("format has no argument " + position);
    }
    return Objects.requireNonNull(spelling.apply(values.get(position)));
  }

  private static String name(@Nullable String text) {
    if (text == null) {
      throw KernelErrors.invalidArgument("NULL cannot be written as a name");
    }
    return PLAIN_NAME.matcher(text).matches() && !RESERVED.contains(text)
        ? text
        : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static String literal(@Nullable String text) {
    return ValueFormat.toSql(VARCHAR, text);
  }
}
