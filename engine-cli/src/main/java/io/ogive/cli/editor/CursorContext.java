package io.ogive.cli.editor;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import io.ogive.cli.script.ScriptSplitter;
import io.ogive.core.text.Lexer;
import io.ogive.core.text.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where in an entry the cursor is.
 *
 * @param typed the start of the word that is to be completed
 * @param before what precedes that word in its statement, or the words of its command
 * @param statement all of the statement, also what follows the cursor
 */
record CursorContext(Within within, String typed, List<Token> before, List<Token> statement) {
  /** What the cursor is in. */
  enum Within {
    COMMAND,
    CODE,
    STRING,
    COMMENT
  }

  /** The words of {@code .plan FILE}, after which it takes SQL. */
  private static final Pattern PLAN =
      Pattern.compile("\\s*\\.plan\\s+\\S+\\s", Pattern.CASE_INSENSITIVE);

  /** The editor's cursor counts code points. */
  static CursorContext of(String entry, int cursor) {
    int at = entry.offsetByCodePoints(0, Math.min(cursor, entry.codePointCount(0, entry.length())));
    String head = entry.substring(0, at);
    Matcher plan = PLAN.matcher(head);
    if (plan.lookingAt()) {
      return inSql(entry.substring(plan.end()), at - plan.end());
    }
    if (!ScriptSplitter.isCommand(head)) {
      return inSql(entry, at);
    }
    List<String> words = Splitter.onPattern("\\s+").splitToList(head.stripLeading());
    List<Token> before =
        words.stream()
            .limit(words.size() - 1)
            .map(word -> new Token(Token.Kind.WORD, word, 0, true))
            .toList();
    return new CursorContext(Within.COMMAND, words.get(words.size() - 1), before, List.of());
  }

  private static CursorContext inSql(String sql, int at) {
    List<Token> statement = new ArrayList<>();
    for (Token token : Lexer.code(sql)) {
      if (!token.text().equals(";")) {
        statement.add(token);
      } else if (token.start() < at) {
        statement.clear();
      } else {
        break;
      }
    }
    Token last = Iterables.getLast(Lexer.tokens(sql.substring(0, at)), null);
    if (last == null || last.end() < at || last.kind() == Token.Kind.SYMBOL) {
      return new CursorContext(Within.CODE, "", upTo(statement, at), statement);
    }
    List<Token> before = upTo(statement, last.start());
    return switch (last.kind()) {
      case COMMENT -> new CursorContext(Within.COMMENT, "", before, statement);
      case STRING -> new CursorContext(Within.STRING, last.text().substring(1), before, statement);
      default -> new CursorContext(Within.CODE, last.text(), before, statement);
    };
  }

  private static List<Token> upTo(List<Token> tokens, int end) {
    return tokens.stream().filter(token -> token.end() <= end).toList();
  }

  /** In upper case, the token so many places before the word, or nothing. */
  String back(int places) {
    return places <= before.size() ? before.get(before.size() - places).key() : "";
  }
}
