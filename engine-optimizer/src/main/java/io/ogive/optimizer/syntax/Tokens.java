package io.ogive.optimizer.syntax;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.optimizer.tree.HiddenNames;
import java.util.List;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Reads tokens, and locates errors at them. */
final class Tokens {
  private static final ImmutableSet<Integer> STARTS_QUERY =
      ImmutableSet.of(GrammarConstants.SELECT, GrammarConstants.WITH, GrammarConstants.TABLE);

  private static final ImmutableSet<Integer> CONTINUES_QUERY =
      ImmutableSet.of(
          GrammarConstants.UNION,
          GrammarConstants.INTERSECT,
          GrammarConstants.EXCEPT,
          GrammarConstants.ORDER,
          GrammarConstants.LIMIT,
          GrammarConstants.OFFSET,
          GrammarConstants.FETCH);

  private static final ImmutableSet<Integer> FOLLOWS_ONLINE =
      ImmutableSet.of(
          GrammarConstants.EOF,
          GrammarConstants.SEMICOLON,
          GrammarConstants.WITHIN,
          GrammarConstants.CONFIDENCE,
          GrammarConstants.TIMEOUT);

  private static final ImmutableSet<String> JOIN_WORDS = ImmutableSet.of("semi", "anti", "asof");
  private static final ImmutableSet<Integer> BEGINS_JOIN =
      ImmutableSet.of(
          GrammarConstants.JOIN,
          GrammarConstants.INNER,
          GrammarConstants.LEFT,
          GrammarConstants.RIGHT,
          GrammarConstants.FULL);

  private Tokens() {}

  // The grammar declares the reserved words first, and then the other words.

  static boolean isReserved(Token token) {
    return token.kind >= GrammarConstants.ALL && token.kind <= GrammarConstants.CLOCK;
  }

  static boolean isWord(int kind) {
    return kind > GrammarConstants.CLOCK && kind <= GrammarConstants.QUOTED_IDENTIFIER;
  }

  static String name(Token token) {
    if (token.kind != GrammarConstants.QUOTED_IDENTIFIER) {
      return token.image;
    }
    String name = unquoted(token, "\"");
    if (name.isEmpty() || name.contains(HiddenNames.MARK)) {
      throw error(ErrorCode.SYNTAX_ERROR, "a name cannot be empty or hold a NUL character", token);
    }
    return name;
  }

  /** A name in the case in which functions, types and options are listed. */
  static String key(Token token) {
    return Names.key(name(token));
  }

  static String string(Token token) {
    return token.image.startsWith("'") ? unquoted(token, "'") : EscapeStrings.read(token);
  }

  private static String unquoted(Token token, String quote) {
    return token.image.substring(1, token.image.length() - 1).replace(quote + quote, quote);
  }

  static SqlIdentifier identifier(Token token) {
    return new SqlIdentifier(name(token), place(token));
  }

  static SqlIdentifier qualified(SqlIdentifier table, SqlIdentifier column) {
    return new SqlIdentifier(
        List.of(table.getSimple(), column.getSimple()),
        null,
        table.getParserPosition(),
        List.of(table.getParserPosition(), column.getParserPosition()));
  }

  static SqlParserPos place(Token token) {
    return new SqlParserPos(token.beginLine, token.beginColumn);
  }

  static SqlPosition position(Token token) {
    return new SqlPosition(token.beginLine, token.beginColumn);
  }

  static OgiveException error(ErrorCode code, String problem, Token token) {
    return new OgiveException(code, problem).at(position(token));
  }

  static OgiveException notSupported(String feature, Token token) {
    return OgiveException.notSupported(feature).at(position(token));
  }

  /** Whether the tokens begin OPTIMIZE FOR or ONLINE, whose first words are names anywhere else. */
  static boolean beginClause(Token first, Token next) {
    return switch (first.kind) {
      case GrammarConstants.OPTIMIZE -> next.kind == GrammarConstants.FOR;
      case GrammarConstants.ONLINE -> FOLLOWS_ONLINE.contains(next.kind);
      default -> false;
    };
  }

  /**
   * Whether the word is SEMI, ANTI or ASOF and begins a join. It is an alias all the same in a
   * statement that qualifies a column with it.
   */
  static boolean isJoinWord(Token word, Token next, SqlText text) {
    return word.kind == GrammarConstants.IDENTIFIER
        && JOIN_WORDS.contains(key(word))
        && BEGINS_JOIN.contains(next.kind)
        && !text.qualifiesWith(key(word));
  }

  static JoinType joinType(Token word) {
    return switch (key(word)) {
      case "semi" -> JoinType.LEFT_SEMI_JOIN;
      case "anti" -> JoinType.LEFT_ANTI_JOIN;
      case "asof" -> throw notSupported("ASOF JOIN", word);
      default -> throw error(ErrorCode.SYNTAX_ERROR, "syntax error at \"" + word.image + '"', word);
    };
  }

  static Token after(Token token, GrammarTokenManager lexer) {
    if (token.next == null) {
      token.next = lexer.getNextToken();
    }
    return token.next;
  }

  /**
   * Whether the token opens parentheses around a query, as in {@code ((SELECT 1) UNION ...)}, and
   * not around something that begins with one, as in {@code ((SELECT 1) + 1)}.
   */
  static boolean opensQuery(Token start, GrammarTokenManager lexer) {
    int open = 0;
    Token token = start;
    for (; token.kind == GrammarConstants.OPEN; token = after(token, lexer)) {
      open++;
    }
    boolean values =
        token.kind == GrammarConstants.VALUES && after(token, lexer).kind == GrammarConstants.OPEN;
    if (open == 0 || !(values || STARTS_QUERY.contains(token.kind))) {
      return false;
    }
    // Each time one of the leading parentheses closes, what follows must go on with the query.
    for (int depth = open; open > 1 && token.kind != GrammarConstants.EOF; ) {
      int kind = token.kind;
      token = after(token, lexer);
      if (kind == GrammarConstants.OPEN) {
        depth++;
      } else if (kind == GrammarConstants.CLOSE && --depth < open) {
        open--;
        if (token.kind != GrammarConstants.CLOSE && !CONTINUES_QUERY.contains(token.kind)) {
          return false;
        }
      }
    }
    return true;
  }
}
