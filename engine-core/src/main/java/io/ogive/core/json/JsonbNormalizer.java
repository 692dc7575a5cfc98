package io.ogive.core.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Writes JSONB's normal form, which is part of the file format. Keys are sorted by length and then
 * by code point, and the last of equal ones stays. A space follows each comma and colon. Strings
 * have only the escapes that they must. Numbers have no exponent, and keep their decimals.
 */
public final class JsonbNormalizer {
  private static final Comparator<Member> KEY_ORDER =
      Comparator.<Member>comparingInt(member -> member.name.length)
          .thenComparing(member -> member.name, Arrays::compareUnsigned);

  private final JsonValidator validator = new JsonValidator(true);
  private final JsonDocument document = new JsonDocument();
  private final JsonBuffer scratch = new JsonBuffer();

  private static final class Member {
    final byte[] name;
    final int value;

    Member(byte[] name, int value) {
      this.name = name;
      this.value = value;
    }
  }

  /** Checks {@code text[start .. end)}, and adds its normal form to a buffer that is not it. */
  public void normalize(byte[] text, int start, int end, JsonBuffer out) {
    validator.check(text, start, end);
    value(document.open(text, start, end), out);
  }

  private void value(int value, JsonBuffer out) {
    switch (document.type(value)) {
      case NULL, BOOLEAN -> document.write(value, out);
      case STRING -> document.writeRequoted(value, out);
      case NUMBER -> number(document.bytes(), value, document.end(value), out);
      case ARRAY -> array(value, out);
      case OBJECT -> object(value, out);
    }
  }

  private void array(int array, JsonBuffer out) {
    out.put('[');
    int first = document.first(array);
    for (int element = first; element != JsonDocument.NONE; element = document.next(element)) {
      value(element, element == first ? out : out.putAscii(", "));
    }
    out.put(']');
  }

  private void object(int object, JsonBuffer out) {
    List<Member> members = new ArrayList<>();
    for (int key = document.first(object); key != JsonDocument.NONE; key = document.next(key)) {
      document.writeText(key, scratch.clear());
      members.add(
          new Member(Arrays.copyOf(scratch.bytes(), scratch.length()), document.valueOf(key)));
    }
    members.sort(KEY_ORDER);
    out.put('{');
    String separator = "";
    for (int i = 0; i < members.size(); i++) {
      byte[] name = members.get(i).name;
      if (i + 1 == members.size() || !Arrays.equals(name, members.get(i + 1).name)) {
        out.putAscii(separator).putQuoted(name, 0, name.length).putAscii(": ");
        value(members.get(i).value, out);
        separator = ", ";
      }
    }
    out.put('}');
  }

  private void number(byte[] text, int start, int end, JsonBuffer out) {
    JsonBuffer digits = scratch.clear();
    int decimals = 0;
    boolean afterPoint = false;
    int at = text[start] == '-' ? start + 1 : start;
    for (; at < end && text[at] != 'e' && text[at] != 'E'; at++) {
      if (text[at] == '.') {
        afterPoint = true;
      } else {
        decimals += afterPoint ? 1 : 0;
        if (text[at] != '0' || digits.length() > 0) {
          digits.put(text[at]);
        }
      }
    }
    decimals -= at < end ? (int) exponent(text, at + 1, end) : 0;
    int count = digits.length();
    if (text[start] == '-' && count > 0) {
      out.put('-');
    }
    int whole = Math.max(0, Math.min(count, count - decimals));
    if (whole == 0) {
      out.put('0');
    } else {
      out.put(digits.bytes(), 0, whole).repeat('0', -decimals);
    }
    if (decimals > 0) {
      out.put('.').repeat('0', decimals - count).put(digits.bytes(), whole, count);
    }
  }

  /** The value of digits that may have a sign, cut off at the range of an int. */
  static long exponent(byte[] text, int start, int end) {
    long value = 0;
    for (int at = text[start] < '0' ? start + 1 : start; at < end; at++) {
      value = Math.min(10 * value + text[at] - '0', Integer.MAX_VALUE);
    }
    return text[start] == '-' ? -value : value;
  }
}
