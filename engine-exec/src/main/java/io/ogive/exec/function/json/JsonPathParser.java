package io.ogive.exec.function.json;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Comparison;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the SQL/JSON path language, without its arithmetic, like_regex and most item methods.
 *
 * <pre>
 * whole:      [lax | strict] (path | or)
 * or, and:    and {|| and};  test {&amp;&amp; test}
 * test:       [!] (or) [is unknown] | [!] exists (path) | path comparison path | path starts with path
 * path:       ($ | $name | &#64; | last [- n] | literal) {step}
 * step:       .key | ."key" | .* | .** | .size() | .type() | [*] | [path [to path], ...] | ? (or)
 * </pre>
 */
final class JsonPathParser {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?:[^\"\\\\]++|\\\\.)*+\"|\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++)?|\\$?"
              + NAME
              + "|\\*\\*|&&|\\|\\||[=!<>]=|<>|\\S");
  private static final Pattern KEY = Pattern.compile(NAME);
  private static final Pattern MISSING =
      Pattern.compile("[-+*/%{]|like_regex|double|ceiling|floor|abs|datetime|keyvalue");
  private static final ImmutableMap<String, Comparison.Kind> COMPARISONS =
      ImmutableMap.of(
          "==", Comparison.Kind.EQUAL,
          "!=", Comparison.Kind.NOT_EQUAL,
          "<>", Comparison.Kind.NOT_EQUAL,
          "<", Comparison.Kind.LESS,
          "<=", Comparison.Kind.LESS_OR_EQUAL,
          ">", Comparison.Kind.GREATER,
          ">=", Comparison.Kind.GREATER_OR_EQUAL);

  private final String text;
  private final Matcher tokens;

  /** The next token, which is empty at the end, and its offset. */
  private String token = "";

  private int offset;
  private int depth;
  private int filters;
  private int subscripts;

  /** A path with its mode. */
  record Parsed(JsonPath path, boolean strict) {}

  private JsonPathParser(String text) {
    this.text = text;
    this.tokens = TOKEN.matcher(text);
    advance();
  }

  static Parsed parse(String text) {
    JsonPathParser parser = new JsonPathParser(text);
    boolean strict = !parser.accept("lax") && parser.accept("strict");
    JsonPath path = parser.pathOrCondition();
    if (!parser.token.isEmpty()) {
      throw parser.expected("the end of the path");
    }
    return new Parsed(path, strict);
  }

  /** A condition gives one value: true, false or null. */
  private JsonPath pathOrCondition() {
    JsonPath.Condition first;
    if (token.equals("!") || token.equals("(") || token.equals("exists")) {
      first = test();
    } else {
      JsonPath path = path();
      if (token.isEmpty()) {
        return path;
      }
      first = comparison(path);
    }
    JsonPath.Condition condition = or(first);
    return scope -> List.of(JsonItem.of(condition.test(scope).map(String::valueOf).orElse("null")));
  }

  private JsonPath.Condition or(JsonPath.Condition first) {
    List<JsonPath.Condition> alternatives = new ArrayList<>(List.of(and(first)));
    while (accept("||")) {
      alternatives.add(and(test()));
    }
    return JsonPath.connective(true, alternatives);
  }

  private JsonPath.Condition and(JsonPath.Condition first) {
    List<JsonPath.Condition> all = new ArrayList<>(List.of(first));
    while (accept("&&")) {
      all.add(test());
    }
    return JsonPath.connective(false, all);
  }

  private JsonPath.Condition test() {
    if (accept("!")) {
      JsonPath.Condition negated = token.equals("exists") ? test() : enclosed();
      return scope -> negated.test(scope).map(truth -> !truth);
    }
    if (accept("exists")) {
      open("(");
      JsonPath path = path();
      close(")");
      return JsonPath.exists(path);
    }
    if (!token.equals("(")) {
      return comparison(path());
    }
    JsonPath.Condition condition = enclosed();
    if (!accept("is")) {
      return condition;
    }
    expect("unknown");
    return scope -> Optional.of(condition.test(scope).isEmpty());
  }

  private JsonPath.Condition enclosed() {
    open("(");
    JsonPath.Condition condition = or(test());
    close(")");
    return condition;
  }

  private JsonPath.Condition comparison(JsonPath left) {
    if (accept("starts")) {
      expect("with");
      return JsonPath.anyPair(left, path(), JsonPath::startsWith);
    }
    Comparison.Kind kind = COMPARISONS.get(token);
    if (kind == null) {
      throw expected("a step or a comparison");
    }
    advance();
    return JsonPath.anyPair(left, path(), (first, second) -> JsonPath.compare(kind, first, second));
  }

  private JsonPath path() {
    JsonPath start = start();
    List<JsonPath.Step> steps = new ArrayList<>();
    int firstTolerant = Integer.MAX_VALUE;
    while (true) {
      if (token.equals("[")) {
        steps.add(subscripts());
      } else if (accept("?")) {
        filters++;
        steps.add(JsonPath.filter(enclosed()));
        filters--;
      } else if (!accept(".")) {
        return JsonPath.chain(start, steps, firstTolerant);
      } else if (accept("**")) {
        firstTolerant = Math.min(firstTolerant, steps.size());
        steps.add((item, scope, tolerant, results) -> JsonPath.addDescendants(item, results));
      } else {
        steps.add(afterPoint());
      }
    }
  }

  private JsonPath start() {
    if (accept("$")) {
      return scope -> List.of(scope.root());
    }
    if (filters > 0 && accept("@")) {
      return scope -> List.of(scope.current());
    }
    if (subscripts > 0 && accept("last")) {
      long back = accept("-") ? count() : 0;
      return scope -> List.of(JsonItem.of(String.valueOf(scope.last() - back)));
    }
    if (token.startsWith("$")) {
      return JsonPath.variable(advance().substring(1));
    }
    List<JsonItem> constant = List.of(literal(accept("-") ? "-" : "", "$, a variable or a value"));
    return scope -> constant;
  }

  private long count() {
    Integer count = Ints.tryParse(token);
    if (count == null) {
      throw expected("an integer");
    }
    advance();
    return count;
  }

  private JsonItem literal(String sign, String wanted) {
    String normal;
    try {
      normal = ValueParser.parse(Type.JSONB, sign + token).toString();
    } catch (OgiveException invalid) {
      throw expected(wanted);
    }
    advance();
    return JsonItem.of(normal);
  }

  private JsonPath.Step afterPoint() {
    if (accept("*")) {
      return JsonPath::members;
    }
    if (token.startsWith("\"")) {
      return JsonPath.member(literal("", "a key").text());
    }
    if (!KEY.matcher(token).matches()) {
      throw expected("a key");
    }
    if (!text.startsWith("(", offset + token.length())) {
      return JsonPath.member(advance());
    }
    if (!token.equals("size") && !token.equals("type")) {
      throw expected("size() or type()");
    }
    String name = advance();
    expect("(");
    expect(")");
    return name.equals("size")
        ? JsonPath::size
        : (item, scope, tolerant, results) -> results.add(JsonItem.of("\"" + item.type() + '"'));
  }

  private JsonPath.Step subscripts() {
    open("[");
    if (accept("*")) {
      close("]");
      return JsonPath::elements;
    }
    subscripts++;
    List<JsonPath.Range> ranges = new ArrayList<>();
    do {
      JsonPath from = path();
      ranges.add(new JsonPath.Range(from, accept("to") ? path() : from));
    } while (accept(","));
    subscripts--;
    close("]");
    return JsonPath.subscripts(ranges);
  }

  private void open(String bracket) {
    if (++depth > Limits.JSON_PATH_DEPTH) {
      throw error(
          ErrorCode.TOO_COMPLEX, "it is nested deeper than the limit of " + Limits.JSON_PATH_DEPTH);
    }
    expect(bracket);
  }

  private void close(String bracket) {
    depth--;
    expect(bracket);
  }

  private void expect(String wanted) {
    if (!accept(wanted)) {
      throw expected('"' + wanted + '"');
    }
  }

  private boolean accept(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  /** Returns the token that it passes. */
  private String advance() {
    String passed = token;
    boolean more = tokens.find();
    token = more ? tokens.group() : "";
    offset = more ? tokens.start() : text.length();
    return passed;
  }

  private OgiveException expected(String wanted) {
    return MISSING.matcher(token).matches()
        ? error(ErrorCode.NOT_SUPPORTED, '"' + token + "\" is not supported here")
        : error(ErrorCode.SYNTAX_ERROR, "expected " + wanted);
  }

  private OgiveException error(ErrorCode code, String problem) {
    return new OgiveException(
        code,
        "invalid JSON path at character %s: %s"
            .formatted(text.codePointCount(0, offset) + 1, problem));
  }
}
