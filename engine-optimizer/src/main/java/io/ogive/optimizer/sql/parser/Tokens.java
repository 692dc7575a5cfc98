package io.ogive.optimizer.sql.parser;

import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Ints;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.setting.Limits;
import io.ogive.core.text.Lexer;
import io.ogive.core.text.Token;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The tokens of one statement, and the parser's place among them. */
final class Tokens {
  /** The outermost query and its expressions are levels to the parser, but not to the user. */
  private static final int FREE_LEVELS = 2;

  /** Where a text is from. What an earlier release has stored must keep its meaning. */
  enum Origin {
    USER,
    /** An alias may touch a number, as in {@code 5k} and {@code 1_000}. */
    CATALOG,
    /** SEMI, ANTI and ASOF are also aliases before a join. */
    FIRST_RELEASE
  }

  /** These begin a join, though they are not reserved. */
  private static final ImmutableSet<String> JOIN_WORDS = ImmutableSet.of("SEMI", "ANTI", "ASOF");

  static final ImmutableSet<String> BEGINS_JOIN =
      ImmutableSet.of("JOIN", "INNER", "LEFT", "RIGHT", "FULL");

  /** What can follow a list. No item begins with one of these, since the words are reserved. */
  private static final ImmutableSet<String> ENDS_LIST =
      ImmutableSet.of(
          "",
          ";",
          ")",
          "]",
          "SELECT",
          "FROM",
          "WHERE",
          "GROUP",
          "HAVING",
          "WINDOW",
          "QUALIFY",
          "UNION",
          "INTERSECT",
          "EXCEPT",
          "ORDER",
          "LIMIT",
          "OFFSET",
          "FETCH",
          "USING",
          "INTO",
          "ON");

  private final String sql;
  private final Origin origin;
  private final List<Token> tokens;

  /** Each token in upper case. Quotes keep a string or a quoted name apart from any keyword. */
  private final String[] keys;

  private final int[] lineStarts;

  /** What has been looked for in vain at the current token. */
  private final List<String> expected = new ArrayList<>();

  private int next;
  private int depth;
  private int parameters;
  private boolean joinWord;

  Tokens(String sql, Origin origin) {
    this.sql = sql;
    this.origin = origin;
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int at = sql.indexOf('\n'); at >= 0; at = sql.indexOf('\n', at + 1)) {
      starts.add(at + 1);
    }
    lineStarts = starts.build().toArray();
    tokens = new ArrayList<>();
    Lexer lexer = new Lexer(sql, origin == Origin.USER);
    Token token;
    do {
      token = lexer.next();
      if (!token.closed()) {
        throw SyntaxErrors.unclosed(token).at(position(token));
      }
      if (token.kind() != Token.Kind.COMMENT) {
        tokens.add(token);
      }
    } while (token.kind() != Token.Kind.END);
    keys = new String[tokens.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = tokens.get(i).kind() == Token.Kind.STRING ? "'" : tokens.get(i).key();
    }
  }

  // Looking ahead. Nothing here moves, or notes what was expected.

  private int index(int ahead) {
    return Math.min(next + ahead, keys.length - 1);
  }

  Token peek(int ahead) {
    return tokens.get(index(ahead));
  }

  /**
   * The keyword or symbol so far ahead. That of a string is an apostrophe, and of the end empty.
   */
  String key(int ahead) {
    return keys[index(ahead)];
  }

  /** Whether these keywords or symbols come next. */
  boolean at(String... sequence) {
    for (int ahead = 0; ahead < sequence.length; ahead++) {
      if (!key(ahead).equals(sequence[ahead])) {
        return false;
      }
    }
    return true;
  }

  boolean is(int ahead, Token.Kind kind) {
    return peek(ahead).kind() == kind;
  }

  /** Whether the token so far ahead can be a name. */
  boolean isName(int ahead) {
    return peek(ahead).isName() && !Keywords.RESERVED.contains(key(ahead));
  }

  /** Whether an alias without AS comes next. OPTIMIZE and ONLINE may begin a clause instead. */
  boolean atAlias() {
    return isName(0)
        && !at("OPTIMIZE", "FOR")
        && !(at("ONLINE") && List.of("", ";", "WITHIN", "CONFIDENCE", "TIMEOUT").contains(key(1)));
  }

  /** Such a word is an alias all the same in a statement that qualifies a column with it. */
  boolean atJoinWord() {
    boolean begins =
        origin != Origin.FIRST_RELEASE
            && JOIN_WORDS.contains(key(0))
            && BEGINS_JOIN.contains(key(1))
            && !qualifiesWith(key(0));
    joinWord |= begins;
    return begins;
  }

  /** Whether one has been met so far. */
  boolean hasJoinWord() {
    return joinWord;
  }

  private boolean qualifiesWith(String word) {
    return IntStream.range(1, keys.length)
        .anyMatch(at -> keys[at].equals(".") && Names.match(tokens.get(at - 1).name(), word));
  }

  // Moving on.

  Token take() {
    Token token = peek(0);
    next = index(1);
    expected.clear();
    return token;
  }

  /** Moves over these keywords or symbols if they all come next. */
  boolean accept(String... sequence) {
    if (!at(sequence)) {
      expected.add(sequence[0]);
      return false;
    }
    next += sequence.length;
    expected.clear();
    return true;
  }

  /** Moves over whichever of these comes next, and gives it; or else gives the empty string. */
  String acceptAny(String... choices) {
    for (String choice : choices) {
      if (accept(choice)) {
        return choice;
      }
    }
    return "";
  }

  String expectAny(String... choices) {
    String found = acceptAny(choices);
    if (found.isEmpty()) {
      throw unexpected();
    }
    return found;
  }

  void expect(String... sequence) {
    for (String key : sequence) {
      expectAny(key);
    }
  }

  void expectEnd() {
    if (!is(0, Token.Kind.END)) {
      throw missing("the end of the statement");
    }
  }

  /** A number, without the underscores between its digits. */
  Token number() {
    if (!is(0, Token.Kind.NUMBER)) {
      throw missing("a number");
    }
    Token number = take();
    return new Token(number.kind(), number.text().replace("_", ""), number.start(), true);
  }

  /** A whole number in parentheses after a type. */
  int size() {
    SqlPosition position = position();
    String digits = number().text();
    Integer size = Ints.tryParse(digits);
    if (size == null) {
      throw Positions.error(ErrorCode.INVALID_ARGUMENT, digits + " is not a valid size", position);
    }
    return size;
  }

  String string() {
    if (!is(0, Token.Kind.STRING)) {
      throw missing("a string");
    }
    return Positions.at(position(), () -> StringLiterals.read(take().text()));
  }

  Identifier identifier() {
    if (!isName(0)) {
      throw missing("a name");
    }
    return label();
  }

  /** After AS or a dot, even a reserved word is a name. */
  Identifier label() {
    if (!peek(0).isName()) {
      throw missing("a name");
    }
    SqlPosition position = position();
    String name = take().name();
    if (name.isEmpty() || name.indexOf('\0') >= 0) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "a name cannot be empty or hold a NUL character", position);
    }
    return new Identifier(name, position);
  }

  /** An alias without AS. What touches a number, as in {@code 5k}, is no alias. */
  Identifier bareAlias() {
    if (origin == Origin.USER && touchesNumber()) {
      throw unexpected();
    }
    return identifier();
  }

  /** Names with dots between them. It stops before {@code .*}. */
  QualifiedName qualifiedName() {
    List<Identifier> parts = new ArrayList<>(List.of(identifier()));
    while (at(".") && !key(1).equals("*")) {
      take();
      parts.add(label());
    }
    return new QualifiedName(parts);
  }

  /** One or more items with commas between them. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (continuesList());
    return items;
  }

  /** Moves over a comma, and tells whether an item follows it. One may follow the last item too. */
  boolean continuesList() {
    return accept(",") && !ENDS_LIST.contains(key(0));
  }

  <T> T inParentheses(Supplier<T> rule) {
    expect("(");
    T inner = rule.get();
    expect(")");
    return inner;
  }

  List<Identifier> names() {
    return inParentheses(() -> list(this::identifier));
  }

  /** {@code [(name, ...)]}. */
  List<Identifier> optionalNames() {
    return at("(") ? names() : List.of();
  }

  /** Runs a rule that can contain itself, and keeps statements shallow enough to recurse over. */
  <T> T nested(Supplier<T> rule) {
    if (++depth > Limits.NESTING_DEPTH + FREE_LEVELS) {
      throw Positions.error(
          ErrorCode.TOO_COMPLEX,
          "the statement is nested deeper than the limit of " + Limits.NESTING_DEPTH,
          position());
    }
    T inner = rule.get();
    depth--;
    return inner;
  }

  /** Numbers another {@code ?}. */
  int newParameter() {
    return parameters++;
  }

  int parameters() {
    return parameters;
  }

  // Places and errors.

  /** A place to give to {@link #since} or {@link #textSince}. */
  int mark() {
    return next;
  }

  List<Token> since(int mark) {
    return tokens.subList(mark, next);
  }

  /** The text as the catalog keeps it, where an underscore would end a number. */
  String textSince(int mark) {
    StringBuilder text = new StringBuilder();
    int copied = tokens.get(mark).start();
    for (Token token : since(mark)) {
      text.append(sql, copied, token.start())
          .append(token.kind() == Token.Kind.NUMBER ? token.text().replace("_", "") : token.text());
      copied = token.end();
    }
    return text.toString();
  }

  /** That of the next token. */
  SqlPosition position() {
    return position(peek(0));
  }

  SqlPosition position(Token token) {
    int found = Arrays.binarySearch(lineStarts, token.start());
    int line = found >= 0 ? found : -found - 2;
    return new SqlPosition(line + 1, token.start() - lineStarts[line] + 1);
  }

  /** Refuses valid SQL that Ogive lacks, if these keywords come next. */
  void refuse(String feature, String... sequence) {
    if (at(sequence)) {
      throw Positions.notSupported(feature, position());
    }
  }

  /** The error where something that no one keyword begins should come next. */
  OgiveException missing(String what) {
    expected.add(what);
    return unexpected();
  }

  /** The error where no rule accepts the next token. */
  OgiveException unexpected() {
    if (touchesNumber()) {
      return SyntaxErrors.numberWithTail(peek(-1), peek(0)).at(position(peek(-1)));
    }
    return SyntaxErrors.explain(tokens, next, expected).at(position());
  }

  private boolean touchesNumber() {
    return next > 0
        && is(-1, Token.Kind.NUMBER)
        && is(0, Token.Kind.WORD)
        && isName(0)
        && peek(-1).end() == peek(0).start();
  }
}
