package io.ogive.formats.csv.detect;

import com.google.common.base.Ascii;
import io.ogive.core.catalog.Names;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the option {@code types}, such as {@code zip VARCHAR, amount DECIMAL(9, 2)}. */
final class TypesOption {
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?i)\\G\\s*+(?:\"(?<quoted>[^\"]++)\"|(?<bare>[^,\"]+?))\\s++(?<type>[a-z][a-z0-9]*+)(?: precision)?\\s*+"
              + "(?:\\( *(?<precision>\\d{1,9}) *(?:, *(?<scale>\\d{1,9}) *)?\\))?\\s*+(?:,|$)");

  private TypesOption() {}

  /** The types by the keys of their columns' names. */
  static Map<String, Type> parse(String text) {
    Map<String, Type> types = new LinkedHashMap<>();
    int end = 0;
    for (Matcher entry = ENTRY.matcher(text); entry.find(); end = entry.end()) {
      String name = Objects.requireNonNullElse(entry.group("quoted"), entry.group("bare"));
      if (types.put(Names.key(name), type(entry)) != null) {
        throw CsvOptions.invalid("the option types names " + Names.quote(name) + " twice");
      }
    }
    if (end < text.length()) {
      throw CsvOptions.invalid(
          "the option types takes a list like 'zip VARCHAR, amount DECIMAL(9, 2)', not '"
              + text
              + "'");
    }
    return types;
  }

  private static Type type(Matcher entry) {
    String name = entry.group("type");
    TypeKind kind =
        TypeKind.named(Ascii.toLowerCase(name))
            .filter(named -> !Ascii.equalsIgnoreCase(name, "interval"))
            .orElseThrow(() -> CsvOptions.invalid("the option types has the unknown type " + name));
    if (kind == TypeKind.DECIMAL) {
      if (entry.group("precision") == null) {
        throw CsvOptions.invalid(
            "in the option types, a DECIMAL needs its digits, as in DECIMAL(9, 2)");
      }
      return Type.decimal(number(entry, "precision"), number(entry, "scale"));
    }
    return kind == TypeKind.VARCHAR ? Type.varchar(number(entry, "precision")) : Type.of(kind);
  }

  private static int number(Matcher entry, String group) {
    return Integer.parseInt(Objects.requireNonNullElse(entry.group(group), "0"));
  }
}
