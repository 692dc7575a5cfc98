package io.ogive.jdbc.escape;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import io.ogive.core.text.Lexer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Translates one text. Braces that are no escape, or are not closed, are left for the parser to
 * refuse. All that it knows of quotes and comments comes from {@link Lexer#outline}.
 */
final class EscapeTranslator {
  private static final Pattern KEYWORD = Pattern.compile("\\s*+(\\?\\s*+=\\s*+)?(\\w++)\\s*+");
  private static final Pattern NAME = Pattern.compile("([\\w.']++)\\s*+");

  private final String sql;
  private final String outline;
  private final boolean spellsLiterals;

  /** The offset of the bracket that closes each brace or parenthesis. */
  private final Map<Integer, Integer> closers = new HashMap<>();

  private final StringBuilder text = new StringBuilder();
  private final IntStream.Builder origins = IntStream.builder();
  private boolean returnsValue;

  private record Span(int start, int end) {}

  EscapeTranslator(String sql, boolean spellsLiterals) {
    this.sql = sql;
    this.outline = Lexer.outline(sql);
    this.spellsLiterals = spellsLiterals;
  }

  NativeSql translate() {
    if (outline.indexOf('{') < 0) {
      return NativeSql.verbatim(sql);
    }
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = 0; at < outline.length(); at++) {
      char character = outline.charAt(at);
      if (character == '{' || character == '(') {
        open.push(at);
      } else if ((character == '}' || character == ')')
          && !open.isEmpty()
          && outline.charAt(open.element()) == (character == '}' ? '{' : '(')) {
        closers.put(open.pop(), at);
      }
    }
    copy(0, sql.length());
    // The end of the text is a position too, as in "syntax error at the end of the statement".
    origins.add(sql.length());
    return new NativeSql(sql, text.toString(), origins.build().toArray(), returnsValue);
  }

  private void copy(int start, int end) {
    int at = start;
    while (at < end) {
      int close = outline.charAt(at) == '{' ? closers.getOrDefault(at, -1) : -1;
      if (close >= 0 && escape(at, close)) {
        at = close + 1;
        if (at < end && ",); \n".indexOf(sql.charAt(at)) < 0) {
          write(" ", close);
        }
      } else {
        write(sql.charAt(at), at);
        at++;
      }
    }
  }

  /** Writes what the braces stand for, and says whether they were an escape. */
  private boolean escape(int open, int close) {
    Matcher keyword = KEYWORD.matcher(outline).region(open + 1, close);
    // A colon after the word makes it the name of a struct's field.
    if (!keyword.lookingAt() || outline.charAt(keyword.end()) == ':') {
      return false;
    }
    String word = keyword.group(2).toLowerCase(Locale.ROOT);
    if (keyword.group(1) != null && !word.equals("call")) {
      return false;
    }
    String opening =
        switch (word) {
          case "fn", "oj" -> "";
          case "call" -> "SELECT ";
          case "escape" -> "ESCAPE ";
          case "limit" -> "LIMIT ";
          case "d" -> spellsLiterals ? "DATE " : null;
          case "t" -> spellsLiterals ? "TIME " : null;
          case "ts" -> spellsLiterals ? "TIMESTAMP " : null;
          default -> null;
        };
    if (opening == null) {
      return false;
    }
    if (!text.isEmpty() && "( \n".indexOf(text.charAt(text.length() - 1)) < 0) {
      write(" ", open);
    }
    write(opening, open);
    Matcher name = NAME.matcher(outline).region(keyword.end(), close);
    if (!(word.equals("fn") && name.lookingAt() && function(name, close))) {
      copy(keyword.end(), close);
    }
    if (word.equals("call")) {
      returnsValue |= keyword.group(1) != null;
      write(name.matches() ? "()" : "", close);
    }
    return true;
  }

  /** Writes the call of one of JDBC's functions, and says whether it was one. */
  private boolean function(Matcher name, int close) {
    List<Span> arguments = List.of();
    if (name.end() < close) {
      int last = outline.charAt(name.end()) == '(' ? closers.getOrDefault(name.end(), -1) : -1;
      if (last < 0 || !outline.substring(last + 1, close).isBlank()) {
        return false;
      }
      arguments = arguments(name.end() + 1, last);
    }
    String template;
    try {
      template =
          EscapeFunctions.template(
              name.group(1),
              arguments.stream().map(span -> outline.substring(span.start, span.end)).toList());
    } catch (OgiveException failure) {
      throw failure.at(NativeSql.position(sql, name.start()));
    }
    if (template == null) {
      return false;
    }
    for (int at = 0; at < template.length(); at++) {
      if (template.charAt(at) == EscapeFunctions.ARGUMENT) {
        Span argument = arguments.get(template.charAt(++at) - '1');
        copy(argument.start, argument.end);
      } else {
        write(template.charAt(at), name.start());
      }
    }
    return true;
  }

  private List<Span> arguments(int start, int end) {
    List<Span> arguments = new ArrayList<>();
    int from = start;
    for (int at = start; at <= end; at = closers.getOrDefault(at, at) + 1) {
      if (at == end || outline.charAt(at) == ',') {
        while (from < at && outline.charAt(from) == ' ') {
          from++;
        }
        if (from < end || !arguments.isEmpty()) {
          arguments.add(new Span(from, at));
        }
        from = at + 1;
      }
    }
    return arguments;
  }

  private void write(String piece, int origin) {
    for (int at = 0; at < piece.length(); at++) {
      write(piece.charAt(at), origin);
    }
  }

  private void write(char character, int origin) {
    // A template that repeats an argument doubles the text at each level of nesting.
    if (text.length() - sql.length() > Limits.SQL_LENGTH) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED, "the statement is too long once its escapes are translated");
    }
    text.append(character);
    origins.add(origin);
  }
}
