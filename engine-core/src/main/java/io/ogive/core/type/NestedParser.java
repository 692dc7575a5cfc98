package io.ogive.core.type;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads an array or a struct from text: what {@link NestedFormat} writes, and DuckDB's {@code [1,
 * 'a b']}. It descends with the type, so no text can nest deeper than that.
 */
final class NestedParser {
  private final Type whole;
  private final String text;
  private int at;

  NestedParser(Type type, String text) {
    this.whole = type;
    this.text = text;
  }

  NestedValue value() {
    NestedValue value = nested(whole);
    skipSpace();
    if (at < text.length()) {
      throw expected("the end");
    }
    return value;
  }

  private NestedValue nested(Type type) {
    if (type.layout() == Layout.ARRAY) {
      if (accept('[')) {
        return elements(type.element(), ']', "\"'");
      }
      expect('{');
      return elements(type.element(), '}', "\"");
    }
    if (accept('(')) {
      return row(type);
    }
    expect('{');
    return fields(type);
  }

  private NestedValue elements(Type element, char end, String quotes) {
    List<@Nullable Object> items = new ArrayList<>();
    if (!accept(end)) {
      do {
        items.add(item(element, "," + end, quotes));
      } while (accept(','));
      expect(end);
    }
    return NestedValue.array(items);
  }

  /** A field that is left out is NULL. */
  private NestedValue fields(Type type) {
    List<@Nullable Object> items =
        new ArrayList<>(Collections.nCopies(type.components().size(), null));
    if (!accept('}')) {
      do {
        int start = at;
        int field = type.fieldNumber(String.valueOf(item(Type.VARCHAR, ":", "\"'")));
        if (field < 0) {
          at = start;
          throw expected("the name of a field");
        }
        expect(':');
        items.set(field, item(type.components().get(field), ",}", "\"'"));
      } while (accept(','));
      expect('}');
    }
    return NestedValue.struct(items);
  }

  /** In this form spaces count, and an empty field is NULL. */
  private NestedValue row(Type type) {
    List<@Nullable Object> items = new ArrayList<>();
    for (Type field : type.components()) {
      if (!items.isEmpty()) {
        expect(',');
      }
      int start = at;
      StringBuilder word = new StringBuilder();
      while (at < text.length() && ",)".indexOf(text.charAt(at)) < 0) {
        if (text.charAt(at) == '"') {
          appendQuoted(word);
        } else {
          word.append(nextCharacter());
        }
      }
      items.add(at == start ? null : ValueParser.parse(field, word.toString()));
    }
    expect(')');
    return NestedValue.struct(items);
  }

  private @Nullable Object item(Type type, String ends, String quotes) {
    skipSpace();
    if (type.isNested() && isAt("{[(")) {
      return nested(type);
    }
    StringBuilder word = new StringBuilder();
    if (isAt(quotes)) {
      appendQuoted(word);
      return ValueParser.parse(type, word.toString());
    }
    int start = at;
    int kept = 0;
    while (at < text.length() && !isAt(ends) && !isAt("{\"")) {
      boolean space = NestedFormat.SPACE.matches(text.charAt(at));
      word.append(nextCharacter());
      kept = space ? kept : word.length();
    }
    if (kept == 0) {
      throw expected("a value of type " + type);
    }
    boolean isNull = kept == "NULL".length() && text.regionMatches(true, start, "NULL", 0, kept);
    return isNull ? null : ValueParser.parse(type, word.substring(0, kept));
  }

  private void appendQuoted(StringBuilder word) {
    char quote = text.charAt(at++);
    while (true) {
      if (at == text.length()) {
        throw expected("a closing quote");
      }
      if (text.charAt(at) != quote) {
        word.append(nextCharacter());
      } else if (++at < text.length() && text.charAt(at) == quote) {
        word.append(text.charAt(at++));
      } else {
        return;
      }
    }
  }

  private char nextCharacter() {
    if (text.charAt(at) == '\\' && ++at == text.length()) {
      throw expected("a character after the backslash");
    }
    return text.charAt(at++);
  }

  private boolean isAt(String characters) {
    return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
  }

  private void skipSpace() {
    while (at < text.length() && NestedFormat.SPACE.matches(text.charAt(at))) {
      at++;
    }
  }

  private boolean accept(char character) {
    skipSpace();
    boolean found = at < text.length() && text.charAt(at) == character;
    at += found ? 1 : 0;
    return found;
  }

  private void expect(char character) {
    if (!accept(character)) {
      throw expected("\"" + character + '"');
    }
  }

  private OgiveException expected(String what) {
    return new OgiveException(
        ErrorCode.INVALID_TEXT,
        "%s: expected %s at character %s"
            .formatted(ValueParser.invalid(whole, text).problem(), what, at + 1));
  }
}
