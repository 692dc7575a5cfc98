package io.ogive.session;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.text.Lexer;
import io.ogive.core.text.Token;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.util.List;
import java.util.Optional;

/** Locates the failures that arise where a statement's text is no longer known. */
final class ErrorPositions {
  /**
   * The classes of SQLSTATE for a fault in what was written. Any other lies in the data or the
   * machine, and has a place in the text only if it names its subject.
   */
  private static final ImmutableSet<String> OF_THE_TEXT = ImmutableSet.of("0A", "2B", "3F", "42");

  private ErrorPositions() {}

  /**
   * The failure at the mention of its subject; or else where it is, or at the statement's start.
   */
  static OgiveException locate(OgiveException failure, String sql) {
    boolean unplaced =
        failure.position().isEmpty()
            && OF_THE_TEXT.contains(failure.code().sqlState().substring(0, 2));
    if (!unplaced && failure.subject().isEmpty()) {
      return failure;
    }
    List<Token> tokens = Lexer.code(sql);
    if (tokens.isEmpty()) {
      return failure;
    }
    int from = failure.position().map(place -> offset(sql, place)).orElse(0);
    // The path and the options of a COPY follow a query, which may use the same words.
    boolean copies = failure.position().isEmpty() && tokens.get(0).key().equals("COPY");
    Optional<Token> mention =
        (copies ? Lists.reverse(tokens) : tokens.subList(1, tokens.size()))
            .stream()
                .filter(token -> token.start() >= from)
                .filter(token -> failure.subject().filter(word -> spells(token, word)).isPresent())
                .findFirst();
    return mention.isEmpty() && failure.position().isPresent()
        ? failure
        : failure.at(position(sql, mention.orElse(tokens.get(0)).start()));
  }

  /** A failure to reach or write a file, at the path. */
  static OgiveException atPath(OgiveException failure, String path) {
    return failure.code().sqlState().startsWith("58") ? failure.about(path) : failure;
  }

  private static boolean spells(Token token, String word) {
    return token.isName()
        ? Names.match(token.name(), word)
        : token.text().equals(ValueFormat.toSql(Type.VARCHAR, word));
  }

  private static int offset(String sql, SqlPosition place) {
    int start = 0;
    for (int line = 1; line < place.line(); line++) {
      start = sql.indexOf('\n', start) + 1;
    }
    return start + place.column() - 1;
  }

  private static SqlPosition position(String sql, int offset) {
    String before = sql.substring(0, offset);
    return new SqlPosition(
        CharMatcher.is('\n').countIn(before) + 1, offset - before.lastIndexOf('\n'));
  }
}
