package io.ogive.optimizer.sql.parser;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.setting.Limits;
import io.ogive.core.text.Lexer;
import io.ogive.core.text.Token;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.ast.StoredExpr;
import io.ogive.optimizer.sql.ast.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The ways into the grammar. */
public final class SqlParser {
  /**
   * A statement.
   *
   * @param parameters how many {@code ?} it has
   */
  public record Parsed(Statement statement, int parameters) {}

  private SqlParser() {}

  /** Parses one statement, which may end with a semicolon. */
  public static Parsed parse(String sql) {
    if (sql.length() > Limits.SQL_LENGTH) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED,
          "the statement is longer than the limit of " + (Limits.SQL_LENGTH >> 20) + " MiB");
    }
    Tokens tokens = new Tokens(sql, Tokens.Origin.USER);
    Statement statement = new StatementParser(new Grammar(tokens)).statement();
    while (tokens.at(";")) {
      tokens.take();
    }
    tokens.expectEnd();
    return new Parsed(statement, tokens.parameters());
  }

  /**
   * The readings of the text that the catalog keeps of a view. There is a second if it has SEMI,
   * ANTI or ASOF before a join, which release 0.1 took for an alias.
   */
  public static List<Query> parseView(String sql) {
    List<Query> readings = new ArrayList<>();
    Tokens tokens = new Tokens(sql, Tokens.Origin.CATALOG);
    try {
      readings.add(wholeQuery(tokens));
    } catch (OgiveException refused) {
      if (!tokens.hasJoinWord()) {
        throw refused;
      }
    }
    if (tokens.hasJoinWord()) {
      readings.add(wholeQuery(new Tokens(sql, Tokens.Origin.FIRST_RELEASE)));
    }
    return readings;
  }

  private static Query wholeQuery(Tokens tokens) {
    Query query = new Grammar(tokens).queries.query();
    tokens.expectEnd();
    return query;
  }

  /** Parses the text that the catalog keeps of a DEFAULT or a CHECK. */
  public static StoredExpr parseExpression(String sql) {
    Tokens tokens = new Tokens(sql, Tokens.Origin.CATALOG);
    Expr expression = new Grammar(tokens).expressions.expression();
    tokens.expectEnd();
    return new StoredExpr(expression, sql);
  }

  /** Parses the name of a type, such as {@code numeric(9, 2)[]}. */
  public static TypeName parseType(String sql) {
    Tokens tokens = new Tokens(sql, Tokens.Origin.USER);
    TypeName type = new Grammar(tokens).operands.typeName();
    tokens.expectEnd();
    return type;
  }

  /** That text with a column under another name. */
  public static String renameInExpression(String sql, String column, String newName) {
    Set<SqlPosition> mentions =
        parseExpression(sql).columns().stream()
            .filter(name -> name.matches(column))
            .map(Identifier::position)
            .collect(Collectors.toSet());
    Tokens tokens = new Tokens(sql, Tokens.Origin.CATALOG);
    StringBuilder renamed = new StringBuilder(sql);
    for (Token token : Lists.reverse(Lexer.code(sql))) {
      if (mentions.contains(tokens.position(token))) {
        renamed.replace(token.start(), token.end(), Names.quote(newName));
      }
    }
    return renamed.toString();
  }
}
