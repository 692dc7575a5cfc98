package io.ogive.session.explain;

import com.google.common.base.CharMatcher;
import com.google.common.html.HtmlEscapers;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes HTML and SVG. Tags and attribute names are the caller's own; all else is escaped. */
final class Markup {
  private static final CharMatcher UNPRINTABLE =
      CharMatcher.javaIsoControl().and(CharMatcher.noneOf("\n\r\t"));

  private final StringBuilder output = new StringBuilder();
  private final Deque<String> openTags = new ArrayDeque<>();

  /** The attributes are names and values in turn. */
  Markup open(String tag, Object... attributes) {
    output.append('<').append(tag);
    for (int at = 0; at < attributes.length; at += 2) {
      Object value = attributes[at + 1];
      output.append(' ').append(attributes[at]).append("=\"");
      text(value instanceof Double number ? coordinate(number) : value.toString());
      output.append('"');
    }
    output.append('>');
    openTags.push(tag);
    return this;
  }

  Markup close() {
    output.append("</").append(openTags.pop()).append('>');
    return this;
  }

  Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  Markup box(String style, double x, double y, double width, double height) {
    return open("rect", "class", style, "x", x, "y", y, "width", width, "height", height).close();
  }

  Markup label(String style, double x, double baseline, String text) {
    return element("text", text, "class", style, "x", x, "y", baseline);
  }

  /** Starts a group whose coordinates count from a point. */
  Markup openAt(double x, double y) {
    return open("g", "transform", "translate(" + point(x, y) + ")");
  }

  Markup openDrawing(double width, double height) {
    return open("svg", "width", width, "height", height, "viewBox", "0 0 " + point(width, height));
  }

  private Markup text(String text) {
    output.append(HtmlEscapers.htmlEscaper().escape(UNPRINTABLE.replaceFrom(text, '\uFFFD')));
    return this;
  }

  static String point(double x, double y) {
    return coordinate(x) + " " + coordinate(y);
  }

  private static String coordinate(double number) {
    return BigDecimal.valueOf(Math.round(number * 10), 1).stripTrailingZeros().toPlainString();
  }

  /** The start of a text, for a drawing, in which nothing wraps. */
  static String clipped(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters - 1)) + "…";
  }

  @Override
  public String toString() {
    return output.toString();
  }
}
