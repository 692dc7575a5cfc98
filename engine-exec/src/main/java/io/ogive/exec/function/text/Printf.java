package io.ogive.exec.function.text;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.Values;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TypeRule;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * C's {@code printf}. Java's formatter is not used for fractions, because it rounds the decimal
 * that a double prints as, and C rounds the double itself: 2.675 is 2.67.
 */
public final class Printf {
  private static final Pattern SPECIFIER =
      Pattern.compile(
          "%(?:(?<position>\\d{1,6})\\$)?(?<flags>[-+ 0,#]*+)(?<width>\\d{1,6})?"
              + "(?:\\.(?<precision>\\d{0,3}))?(?:hh?|ll?|[jztL])?(?<kind>.?)",
          Pattern.DOTALL);

  private static final int USUAL_PLACES = 6;

  /** A specifier and the text before it. Its precision is -1 if it has none. */
  private record Field(
      String before, int argument, String flags, int width, int precision, char kind) {
    boolean has(char flag) {
      return flags.indexOf(flag) >= 0;
    }
  }

  private record Template(List<Field> fields, String rest) {}

  private Printf() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        ScalarFunction.of(
            "printf",
            "printf(template, value, ...)",
            "The template with `%s`, `%d`, `%x`, `%o`, `%c`, `%f`, `%e` and `%g` replaced as in C; `%,d` groups thousands.",
            Printf::type,
            call -> kernel(call.function().parameters())));
  }

  private static Optional<TypeRule.Typing> type(List<Type> arguments) {
    return arguments.isEmpty() || !TextFunctions.isText(arguments.get(0))
        ? Optional.empty()
        : Optional.of(
            new TypeRule.Typing(arguments.stream().map(Printf::parameter).toList(), Type.VARCHAR));
  }

  private static Type parameter(Type type) {
    if (type.isInteger() || type.equals(Type.BOOLEAN) || type.kind() == TypeKind.DECIMAL) {
      return type;
    }
    return type.isNumeric() ? Type.DOUBLE : Type.VARCHAR;
  }

  private static Kernel kernel(List<Type> types) {
    TextArgument<Template> templates = new TextArgument<>(Printf::parse);
    return RowKernels.writing(
        (arguments, row, result) -> {
          Template template = templates.at(arguments.text(0), row);
          for (Field field : template.fields()) {
            result.append(field.before());
            if (field.argument() < 1 || field.argument() >= arguments.count()) {
              throw KernelErrors.invalidArgument("printf has no argument " + field.argument());
            }
            Object value =
                Objects.requireNonNull(arguments.vectors().get(field.argument()).get(row));
            result.append(pad(field, spell(field, types.get(field.argument()), value)));
          }
          result.append(template.rest());
        });
  }

  private static Template parse(String template) {
    List<Field> fields = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    Matcher specifier = SPECIFIER.matcher(template);
    int argument = 0;
    while (specifier.find()) {
      specifier.appendReplacement(text, "");
      String kind = specifier.group("kind");
      if (kind.equals("%")) {
        text.append(kind);
        continue;
      }
      if (kind.isEmpty() || !"sdiuxXocfFeEgG".contains(kind)) {
        throw KernelErrors.invalidArgument("printf does not know " + specifier.group());
      }
      argument = number(specifier.group("position"), argument + 1);
      fields.add(
          new Field(
              text.toString(),
              argument,
              specifier.group("flags"),
              number(specifier.group("width"), 0),
              number(specifier.group("precision"), -1),
              kind.charAt(0)));
      text.setLength(0);
    }
    return new Template(fields, specifier.appendTail(text).toString());
  }

  private static int number(@Nullable String digits, int absent) {
    return digits == null ? absent : Integer.parseInt("0" + digits);
  }

  private static String spell(Field field, Type type, Object value) {
    if (field.kind() == 's') {
      String text = ValueFormat.format(type, value);
      return field.precision() < 0 || field.precision() >= text.codePointCount(0, text.length())
          ? text
          : text.substring(0, text.offsetByCodePoints(0, field.precision()));
    }
    boolean fraction = "fFeEgG".indexOf(field.kind()) >= 0;
    if (value instanceof String || (!fraction && (type.isFloating() || type.scale() > 0))) {
      throw KernelErrors.invalidArgument("printf cannot write " + type + " as %" + field.kind());
    }
    BigDecimal exact =
        value instanceof Double
            ? BigDecimal.ZERO
            : Values.toDecimal(type.equals(Type.BOOLEAN) ? Type.BIGINT : type, value);
    String text =
        fraction
            ? fraction(field, value instanceof Double number ? number : exact.doubleValue())
            : whole(field, exact.toBigInteger());
    return Character.isUpperCase(field.kind()) ? Ascii.toUpperCase(text) : text;
  }

  private static String whole(Field field, BigInteger number) {
    char kind = Ascii.toLowerCase(field.kind());
    if (kind == 'c') {
      return Character.toString(
          CharacterFunctions.codePoint(number.bitLength() < Long.SIZE ? number.longValue() : -1));
    }
    int radix = kind == 'x' ? 16 : kind == 'o' ? 8 : 10;
    boolean unsigned = radix != 10 && number.signum() < 0 && number.bitLength() < Long.SIZE;
    String digits =
        unsigned ? Long.toUnsignedString(number.longValue(), radix) : number.abs().toString(radix);
    String prefix = !field.has('#') || radix == 10 ? "" : radix == 16 ? "0x" : "0";
    return signed(
        field,
        number.signum() < 0 && !unsigned,
        prefix,
        Strings.padStart(digits, field.precision(), '0'));
  }

  private static String fraction(Field field, double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "nan" : number > 0 ? "inf" : "-inf";
    }
    BigDecimal size = new BigDecimal(Math.abs(number));
    int places = field.precision() < 0 ? USUAL_PLACES : field.precision();
    String digits =
        switch (Ascii.toLowerCase(field.kind())) {
          case 'f' -> size.setScale(places, RoundingMode.HALF_EVEN).toPlainString();
          case 'e' -> scientific(rounded(size, places + 1), places);
          default -> shortest(size, Math.max(places, 1));
        };
    return signed(field, Math.copySign(1, number) < 0, "", digits);
  }

  private static BigDecimal rounded(BigDecimal size, int digits) {
    return size.round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal size) {
    return size.precision() - size.scale() - 1;
  }

  private static String scientific(BigDecimal size, int places) {
    int exponent = exponent(size);
    return size.movePointLeft(exponent).setScale(places, RoundingMode.HALF_EVEN).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + Strings.padStart(Integer.toString(Math.abs(exponent)), 2, '0');
  }

  /** {@code %g}: so many digits at most, with an exponent only if the number is far from 1. */
  private static String shortest(BigDecimal size, int digits) {
    BigDecimal kept = rounded(size, digits).stripTrailingZeros();
    return exponent(kept) < -4 || exponent(kept) >= digits
        ? scientific(kept, kept.precision() - 1)
        : kept.toPlainString();
  }

  private static String signed(Field field, boolean negative, String prefix, String digits) {
    String sign = (negative ? "-" : field.has('+') ? "+" : field.has(' ') ? " " : "") + prefix;
    StringBuilder number = new StringBuilder(digits);
    if (field.has(',')) {
      int end = CharMatcher.inRange('0', '9').negate().indexIn(digits);
      for (int at = (end < 0 ? digits.length() : end) - 3; at > 0; at -= 3) {
        number.insert(at, ',');
      }
    }
    int width = field.has('0') && !field.has('-') ? field.width() - sign.length() : 0;
    return sign + Strings.padStart(number.toString(), width, '0');
  }

  private static String pad(Field field, String text) {
    String spaces = " ".repeat(Math.max(0, field.width() - text.codePointCount(0, text.length())));
    return field.has('-') ? text + spaces : spaces + text;
  }
}
