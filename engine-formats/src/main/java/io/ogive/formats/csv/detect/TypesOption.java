package io.ogive.formats.csv.detect;

import com.google.common.base.Ascii;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the option {@code types}, such as {@code zip VARCHAR, amount DECIMAL(9, 2)}. */
final class TypesOption {
  private static final Pattern COLUMN = entry("(?:,|$)");
  private static final Pattern FIELD = entry("[,)]");
  private static final Pattern BRACKETS = Pattern.compile("\\s*+\\[\\]");
  private static final Pattern COMMA = Pattern.compile("\\s*+,");
  private static final Pattern CLOSING = Pattern.compile("\\s*+\\)");
  private static final Pattern END = Pattern.compile("\\s*+$");

  private final String text;
  private int at;

  private TypesOption(String text) {
    this.text = text;
  }

  /** A name, which may have spaces, and then a scalar type or the start of a struct. */
  private static Pattern entry(String follower) {
    return Pattern.compile(
        "(?i)\\s*+(?:\"(?<quoted>[^\"]++)\"|(?<bare>[^,\"]+?))\\s++(?:struct *\\(|"
            + "(?<type>[a-z][a-z0-9]*+)(?: precision)?\\s*+"
            + "(?:\\( *(?<precision>\\d{1,9}) *(?:, *(?<scale>\\d{1,9}) *)?\\))?"
            + "(?=(?:\\s*+\\[\\])*+\\s*+"
            + follower
            + "))");
  }

  /** The types by the keys of their columns' names. */
  static Map<String, Type> parse(String text) {
    Map<String, Type> types = new LinkedHashMap<>();
    TypesOption option = new TypesOption(text);
    while (option.at < text.length()) {
      ColumnDefinition column = option.named(0);
      if (types.put(Names.key(column.name()), column.type()) != null) {
        throw CsvOptions.invalid("the option types names " + Names.quote(column.name()) + " twice");
      }
      if (!option.accept(COMMA)) {
        option.expect(END);
      }
    }
    return types;
  }

  private ColumnDefinition named(int depth) {
    if (depth > Limits.TYPE_DEPTH) {
      throw Type.tooDeep();
    }
    Matcher entry = expect(depth == 0 ? COLUMN : FIELD);
    Type type = entry.group("type") == null ? struct(depth + 1) : type(entry);
    while (accept(BRACKETS)) {
      type = Type.array(type);
    }
    return new ColumnDefinition(
        Objects.requireNonNullElse(entry.group("quoted"), entry.group("bare")), type, true);
  }

  private Type struct(int depth) {
    List<ColumnDefinition> fields = new ArrayList<>();
    do {
      fields.add(named(depth));
    } while (accept(COMMA));
    expect(CLOSING);
    return Type.struct(
        fields.stream().map(ColumnDefinition::name).toList(), ColumnDefinition.types(fields));
  }

  private boolean accept(Pattern token) {
    Matcher match = token.matcher(text).region(at, text.length());
    boolean found = match.lookingAt();
    at = found ? match.end() : at;
    return found;
  }

  private Matcher expect(Pattern token) {
    Matcher match = token.matcher(text).region(at, text.length());
    if (!match.lookingAt()) {
      throw CsvOptions.invalid(
          "the option types takes a list like 'zip VARCHAR, amount DECIMAL(9, 2)', not '"
              + text
              + "'");
    }
    at = match.end();
    return match;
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
